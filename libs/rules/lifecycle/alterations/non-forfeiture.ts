import { totalDebt } from '#actuarial';
import type { PolicyState, TransactionType } from '#contracts';
import { extendedTermOffer, paidUpOffer } from '../../values/alternatives.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { withoutZeros } from '../../values/surrender.ts';
import { worthOf } from '../../values/worth.ts';
import { payoutMovements } from '../claims/settlement.ts';
import type { Decision } from '../decision.ts';

/** The cash value clears the debt and buys the cover. Unearned premium and suspense go back to the owner. */
function stopPremiums(now: PolicyOnDate, type: TransactionType, change: Partial<PolicyState>): Decision {
  const { cashValue, unearnedPremium } = worthOf(now);
  const { debt, suspense } = now;
  const refunded = unearnedPremium.plus(suspense);
  return {
    type,
    change: {
      ...change,
      paidToDate: undefined,
      graceEndsOn: undefined,
      loan: undefined,
      suspense: undefined,
    },
    amounts: { cashValue, ...withoutZeros({ loanRepaid: totalDebt(debt), refunded }) },
    movements: payoutMovements('surrender-benefits', {
      components: { unearnedPremium, suspense },
      repaid: debt,
      total: refunded,
    }),
  };
}

export function makePaidUp(now: PolicyOnDate): Decision {
  return stopPremiums(now, 'made-paid-up', { status: 'paid-up', sumAssured: now.text(paidUpOffer(now)) });
}

export function extendTerm(now: PolicyOnDate): Decision {
  const { endsOn, pureEndowment } = extendedTermOffer(now);
  return stopPremiums(now, 'term-extended', {
    status: 'extended-term',
    extendedTerm: { endsOn, pureEndowment: now.text(pureEndowment) },
  });
}
