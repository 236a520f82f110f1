import { totalDebt } from '#actuarial';
import type { PolicyState, TransactionType } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { withoutZeros } from '../model/worth.ts';
import { extendedTermOffer, paidUpOffer } from '../policy/offers.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { payoutMovements } from './claim-payment.ts';

/** The cash value clears the debt and buys the cover. Unearned premium and suspense go back to the owner. */
function stopPremiums(policy: PolicyOnDate, type: TransactionType, change: Partial<PolicyState>): Decision {
  const { cashValue, unearnedPremium } = policy.worth();
  const { debt, suspense } = policy;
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

export function makePaidUp(policy: PolicyOnDate): Decision {
  return stopPremiums(policy, 'made-paid-up', {
    status: 'paid-up',
    sumAssured: policy.text(paidUpOffer(policy)),
  });
}

export function extendTerm(policy: PolicyOnDate): Decision {
  const { sumAssured, endsOn, pureEndowment } = extendedTermOffer(policy);
  return stopPremiums(policy, 'term-extended', {
    status: 'extended-term',
    sumAssured: policy.text(sumAssured),
    extendedTerm: { endsOn, pureEndowment: policy.text(pureEndowment) },
  });
}
