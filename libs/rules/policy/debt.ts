import { Amount, type Debt, ZERO, formatAmounts, round, totalDebt } from '#actuarial';
import type { Loan } from '#contracts';
import { type Components, withoutZeros } from '../model/worth.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

/** The most that may be owed. */
export function debtLimit(policy: PolicyOnDate): Amount {
  const limit = policy.product.loans?.limit ?? 0;
  return round(policy.worth().cashValue.times(limit), { ...policy.denomination, rounding: 'down' });
}

/** What a debt is secured on: all that a surrender would release, which includes the premium that is not yet earned. */
export function securityOf(policy: PolicyOnDate): Amount {
  const { cashValue, unearnedPremium } = policy.worth();
  return cashValue.plus(unearnedPremium);
}

/** Nets the debt off an amount that is due. A debt is secured on the policy alone, so any excess is written off. */
export function netOfDebt(
  gross: Amount,
  { principal, interest }: Debt,
): { deductions: Components; total: Amount } {
  const net = gross.minus(principal).minus(interest);
  const deductions = withoutZeros({
    loan: principal.negated(),
    loanInterest: interest.negated(),
    writtenOff: Amount.max(0, net.negated()),
  });
  return { deductions, total: Amount.max(0, net) };
}

/** A repayment clears the interest first. */
export function splitRepayment(debt: Debt, amount: Amount): Debt {
  const interest = Amount.min(debt.interest, amount);
  return { interest, principal: amount.minus(interest) };
}

/** What `proceeds` repay of a debt that is above its limit on the policy as it will be. */
export function excessRepaid({ debt }: PolicyOnDate, after: PolicyOnDate, proceeds: Amount): Debt {
  const excess = after.state.loan ? Amount.max(0, totalDebt(debt).minus(debtLimit(after))) : ZERO;
  return splitRepayment(debt, Amount.min(excess, proceeds));
}

/** The loan that is left after `repaid`, if any is. `rate` is a declared one, which it bears from now on. */
export function loanAfter(
  policy: PolicyOnDate,
  repaid: Partial<Debt>,
  rate = policy.state.loan?.rate,
): Loan | undefined {
  const { debt } = policy;
  const left = {
    principal: debt.principal.minus(repaid.principal ?? 0),
    interest: debt.interest.minus(repaid.interest ?? 0),
  };
  return totalDebt(left).isZero()
    ? undefined
    : { ...formatAmounts(left, policy.state.currency), asOf: policy.date, rate };
}
