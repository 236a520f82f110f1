import { Amount, type Debt, ZERO, totalDebt } from '#actuarial';
import type { PolicyState, SurrenderChange } from '#contracts';
import { Refusal } from '#errors';
import { accountOnly, insuranceOnly } from '../model/not-offered.ts';
import { type Components, type PartialSurrender, type Worth, withoutZeros } from '../model/worth.ts';
import { requireAllowed } from './allowed-changes.ts';
import { withArrearsPaid } from './arrears.ts';
import { debtLimit, loanAfter, netOfDebt, securityOf, splitRepayment } from './debt.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

/** What is paid for a whole or partial surrender. */
export interface Payout {
  worth: Worth;
  /** The loan and interest that it repays. */
  repaid: Debt;
  /** Signed, and they add up to the total. */
  components: Components;
  total: Amount;
  /** The fields that change where part of the policy stays in force. */
  remainder: Partial<PolicyState>;
}

function payoutOf(worth: Worth, suspense: Amount, repaid: Debt, remainder: Partial<PolicyState>): Payout {
  const { unearnedPremium, elapsedMonths } = worth;
  const { deductions, total } = netOfDebt(worth.cashValue.plus(unearnedPremium).plus(suspense), repaid);
  const components = {
    ...worth.parts,
    ...(elapsedMonths !== undefined && { unearnedPremium }),
    ...withoutZeros({ suspense }),
    ...deductions,
  };
  return { worth, repaid, components, total, remainder };
}

/** The proceeds first bring any loan back within its new limit. */
function partialPayout(policy: PolicyOnDate, { worth, remainder }: PartialSurrender): Payout {
  const { debt } = policy;
  const excess = policy.state.loan
    ? Amount.max(0, totalDebt(debt).minus(debtLimit(policy.with(remainder))))
    : ZERO;
  const repaid = splitRepayment(debt, Amount.min(excess, worth.cashValue.plus(worth.unearnedPremium)));
  return payoutOf(worth, ZERO, repaid, { ...remainder, loan: loanAfter(policy, repaid) });
}

/**
 * A payout from a policy that goes on. In grace, the premiums due come out of it, as if they had been paid first, so a
 * debit that is on its way pays the next ones. They stay due instead, and buy no value, where the payout is too small
 * for them, or where they would add more value than they cost.
 */
export function netOfArrears(policy: PolicyOnDate, payoutFrom: (policy: PolicyOnDate) => Payout): Payout {
  const { paid, change, due } = withArrearsPaid(policy);
  const payout = payoutFrom(paid);
  if (due.isZero()) return payout;
  if (payout.total.lt(due) || securityOf(paid).minus(due).gt(securityOf(policy))) return payoutFrom(policy);
  return {
    ...payout,
    components: { ...payout.components, unpaidPremiums: due.negated() },
    total: payout.total.minus(due),
    remainder: { ...change, ...payout.remainder },
  };
}

/** The one calculation behind both a quote and the payment that follows it. */
export function surrenderPayout(policy: PolicyOnDate, change: SurrenderChange, rateShift = 0): Payout {
  const { state, product } = policy;
  requireAllowed(state, change.type);
  if (state.status === 'lapsed' && state.administration === 'mirrored')
    throw new Refusal({ code: 'administered-here.lapsed' });
  switch (change.type) {
    case 'surrender':
      return payoutOf(policy.worth(rateShift), policy.suspense, policy.debt, {});
    case 'reduction':
      return netOfArrears(policy, (one) =>
        partialPayout(one, one.cover.reduceTo?.(change.sumAssured) ?? insuranceOnly(product)),
      );
    case 'withdrawal':
      return partialPayout(policy, policy.cover.withdraw?.(change.amount, rateShift) ?? accountOnly(product));
  }
}
