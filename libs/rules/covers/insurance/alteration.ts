import { Amount, coverEnd, formatAmount, paidToWhenCurrent } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { InputError, Refusal } from '#errors';
import { checkLimit, rerated } from '../../model/contract.ts';
import type { InsuranceState } from '../../model/state.ts';
import { type Alteration, valuesOf } from '../../model/worth.ts';
import { type Insurance, varied } from './insurance.ts';
import { insurancePremium } from './premium-quote.ts';
import { insuranceWorth } from './values.ts';

type Terms = Pick<InsuranceState, 'premiumMode' | 'payingYears' | 'termYears'>;

function newTerms({ state, rates: { terms } }: Insurance, asked: ChangeOf<'alteration'>): Terms {
  const {
    premiumMode = state.premiumMode,
    payingYears = state.payingYears,
    termYears = state.termYears,
  } = asked;
  if (premiumMode === state.premiumMode && payingYears === state.payingYears && termYears === state.termYears)
    throw new InputError({ code: 'nothing-to-alter' }, 'premiumMode');
  if ((premiumMode === 'single') !== (state.premiumMode === 'single'))
    throw new Refusal({ code: 'alterable.single-premium' });
  if (premiumMode === 'single' && payingYears !== undefined)
    throw new InputError({ code: 'single-premium-over-years', payingYears }, 'payingYears');
  if (asked.premiumMode && !terms.premiumModes.includes(premiumMode))
    throw new InputError(
      { code: 'premium-mode-not-sold', id: terms.id, premiumModes: terms.premiumModes, premiumMode },
      'premiumMode',
    );
  checkLimit(terms, 'termYears', asked.termYears);
  checkLimit(terms, 'payingYears', asked.payingYears);
  return { premiumMode, payingYears, termYears };
}

/**
 * The policy goes on as if it had been issued on the new terms, paid up to the next due date of its new mode. The owner
 * pays the rise in its reserve, which bears no surrender charge. Where the cash value rises by more, or falls by less,
 * that counts instead, so that altering and then surrendering gains nothing.
 */
export function alteration(insurance: Insurance, asked: ChangeOf<'alteration'>): Alteration {
  const { rates, state, live, day } = insurance;
  const terms = newTerms(insurance, asked);
  const reshaped = varied(insurance, terms);
  const endDate = coverEnd(reshaped.live);
  if (endDate <= day.date) throw new Refusal({ code: 'alterable.term-over', endDate });

  const rated = ({ cell }: Insurance): Amount =>
    insurancePremium(rates, {
      ...cell,
      sumAssured: live.sumAssured,
      renewalGuarantee: state.renewalGuarantee,
    });
  const premium = rerated(live.premium, { before: rated(insurance), after: rated(reshaped) }, live);
  if (premium.isZero()) throw new InputError({ code: 'premium-rounds-to-zero' }, 'premiumMode');
  const fields = {
    ...terms,
    premium: formatAmount(premium, live.currency),
    paidToDate: paidToWhenCurrent(reshaped.live, day.date),
  };

  const [before, after] = [insuranceWorth(insurance), insuranceWorth(varied(insurance, fields))];
  const reserveRise = valuesOf(after).reserve.minus(valuesOf(before).reserve);
  return {
    fields,
    amounts: {
      reserveDifference: Amount.max(reserveRise, after.cashValue.minus(before.cashValue)),
      unearnedPremiumDifference: after.unearnedPremium.minus(before.unearnedPremium),
    },
  };
}
