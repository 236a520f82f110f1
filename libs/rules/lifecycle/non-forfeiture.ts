import { type Amount, ZERO, totalDebt } from '#actuarial';
import type { PolicyState, TransactionType } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { withoutZeros } from '../model/worth.ts';
import { extendedTermOffer, paidUpOffer, valueToSpare } from '../policy/offers.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { payoutMovements } from './claim-payment.ts';

type Choice = 'paid-up' | 'extended-term';

/** Riders end, and additions too where the cover becomes term. */
function otherCoversEnded(
  { record: { riders, dividends }, date }: PolicyOnDate,
  choice: Choice,
): Partial<PolicyState> {
  return {
    riders: riders?.map((rider) =>
      rider.endedAs ? rider : { ...rider, endedAs: 'surrendered', endedOn: date },
    ),
    dividends: dividends && choice === 'extended-term' ? { ...dividends, additions: undefined } : dividends,
  };
}

/**
 * The cash value clears the debt and buys the cover. Unearned premium and suspense go back to the owner. So does what is
 * left of the value, where there is no more cover to buy.
 */
function stopPremiums(
  policy: PolicyOnDate,
  type: TransactionType,
  bought: Partial<PolicyState> & { status: Choice },
  isAllBought: boolean,
): Decision {
  const { cashValue, unearnedPremium } = policy.worth();
  const { debt, suspense } = policy;
  const change = {
    ...bought,
    ...otherCoversEnded(policy, bought.status),
    paidToDate: undefined,
    graceEndsOn: undefined,
    loan: undefined,
    suspense: undefined,
  };
  const left = (): Amount => cashValue.minus(totalDebt(debt)).minus(policy.with(change).worth().cashValue);
  const spare = isAllBought ? left().clamp(0, valueToSpare(policy, bought.status)) : ZERO;
  const refunded = unearnedPremium.plus(suspense).plus(spare);
  return {
    type,
    change,
    amounts: { cashValue, ...withoutZeros({ loanRepaid: totalDebt(debt), refunded }) },
    movements: payoutMovements('surrender-benefits', {
      components: { unearnedPremium, suspense },
      repaid: debt,
      total: refunded,
    }),
  };
}

export function makePaidUp(policy: PolicyOnDate): Decision {
  const sum = paidUpOffer(policy);
  const bought = { status: 'paid-up', sumAssured: policy.text(sum) } as const;
  return stopPremiums(policy, 'made-paid-up', bought, sum.gte(policy.state.sumAssured));
}

export function extendTerm(policy: PolicyOnDate): Decision {
  const { sumAssured, endsOn, pureEndowment } = extendedTermOffer(policy);
  const bought = {
    status: 'extended-term',
    sumAssured: policy.text(sumAssured),
    extendedTerm: { endsOn, pureEndowment: policy.text(pureEndowment) },
  } as const;
  return stopPremiums(policy, 'term-extended', bought, endsOn >= policy.endDate && pureEndowment.isZero());
}
