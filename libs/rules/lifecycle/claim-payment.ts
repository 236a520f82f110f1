import { Amount, ZERO } from '#actuarial';
import type { Account, PolicyState, PolicyStatus, TransactionType } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { type Movement, repaymentMovements } from '../model/movements.ts';
import { withoutZeros } from '../model/worth.ts';
import { netOfDebt } from '../policy/debt.ts';
import type { Payout } from '../policy/payouts.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

interface Claim {
  account: Account;
  benefit: Amount;
  unearnedPremium?: Amount;
  unpaidPremiums?: Amount;
}

/** Books a payout: the benefit clears the debts, and the customer gets the rest with any money that was theirs already. */
export function payoutMovements(
  account: Account,
  { components, repaid, total }: Pick<Payout, 'components' | 'repaid' | 'total'>,
  to: Account = 'cash',
): Movement[] {
  const { unearnedPremium = ZERO, suspense = ZERO, unpaidPremiums = ZERO } = components;
  return [
    [account, 'premium-income', unpaidPremiums.negated()],
    ...repaymentMovements(account, repaid),
    ['premium-income', to, unearnedPremium],
    ['suspense', to, suspense],
    [account, to, total.minus(unearnedPremium).minus(suspense)],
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
  };
}

/** Ends a policy with a benefit. */
export function payClaim(
  policy: PolicyOnDate,
  type: TransactionType,
  status: PolicyStatus,
  claim: Claim,
): Decision {
  const { account, benefit, unearnedPremium = ZERO } = claim;
  const { suspense, debt: repaid } = policy;
  const gross = benefit.plus(unearnedPremium).plus(suspense);
  const unpaidPremiums = Amount.min(claim.unpaidPremiums ?? 0, gross);
  const { deductions, total } = netOfDebt(gross.minus(unpaidPremiums), repaid);
  const components = withoutZeros({ unearnedPremium, suspense, unpaidPremiums: unpaidPremiums.negated() });
  return {
    type,
    change: ended(policy, status),
    amounts: { benefit, ...components, ...deductions, payout: total },
    movements: payoutMovements(account, { components, repaid, total }),
  };
}
