import { Amount, ZERO, sumOf } from '#actuarial';
import type { Account, PolicyState, PolicyStatus, TransactionType } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { type Movement, repaymentMovements } from '../model/movements.ts';
import { withoutZeros } from '../model/worth.ts';
import { netOfDebt } from '../policy/debt.ts';
import { type Payout, moneyHeld } from '../policy/payouts.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

interface Claim {
  account: Account;
  benefit: Amount;
  unearnedPremium?: Amount;
  unpaidPremiums?: Amount;
  /** The part that is not paid now, and stays owing as family income. */
  deferred?: Amount;
}

/** Books a payout: the benefit clears the debts, and the customer gets the rest with any money that was theirs already. */
export function payoutMovements(
  account: Account,
  { components, repaid, total }: Pick<Payout, 'components' | 'repaid' | 'total'>,
  to: Account = 'cash',
): Movement[] {
  const { unearnedPremium = ZERO, suspense = ZERO, unpaidPremiums = ZERO } = components;
  const { dividends = ZERO, dividendInterest = ZERO } = components;
  return [
    [account, 'premium-income', unpaidPremiums.negated()],
    ...repaymentMovements(account, repaid),
    ['premium-income', to, unearnedPremium],
    ['suspense', to, suspense],
    ['dividends-accumulated', to, dividends],
    ['interest-credited', to, dividendInterest],
    [account, to, total.minus(sumOf([unearnedPremium, suspense, dividends, dividendInterest]))],
  ];
}

export function ended({ date }: PolicyOnDate, status: PolicyStatus): Partial<PolicyState> {
  return {
    status,
    endedOn: date,
    graceEndsOn: undefined,
    loan: undefined,
    suspense: undefined,
    lapse: undefined,
    dividends: undefined,
  };
}

/** Ends a policy with a benefit. */
export function payClaim(
  policy: PolicyOnDate,
  type: TransactionType,
  status: PolicyStatus,
  claim: Claim,
): Decision {
  const { account, benefit, unearnedPremium = ZERO, deferred = ZERO } = claim;
  const [held, repaid] = [moneyHeld(policy), policy.debt];
  const gross = sumOf([benefit, unearnedPremium, ...Object.values(held)]).minus(deferred);
  const unpaidPremiums = Amount.min(claim.unpaidPremiums ?? 0, gross);
  const { deductions, total } = netOfDebt(gross.minus(unpaidPremiums), repaid);
  const components = withoutZeros({ unearnedPremium, ...held, unpaidPremiums: unpaidPremiums.negated() });
  return {
    type,
    change: ended(policy, status),
    amounts: {
      benefit,
      ...withoutZeros({ deferred: deferred.negated() }),
      ...components,
      ...deductions,
      payout: total,
    },
    movements: [
      ...payoutMovements(account, { components, repaid, total }),
      [account, 'income-payable', deferred],
    ],
  };
}
