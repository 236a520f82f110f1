import {
  Amount,
  type Debt,
  ZERO,
  completedYears,
  formatAmounts,
  round,
  totalDebt,
  unitsOf,
} from '#actuarial';
import type { Loan, PayoutComponent, PolicyState, SurrenderChange } from '#contracts';
import { Refusal } from '#errors';
import { freeAllowanceOf, freeWithdrawnOf } from './accounts.ts';
import { requireAllowed } from './allowed-changes.ts';
import { debtLimit } from './alternatives.ts';
import type { PolicyOnDate } from './policy-on-date.ts';
import { checkLimit } from './proposals.ts';
import { type Components, type Worth, accountWorth, worthOf } from './worth.ts';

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

export function withoutZeros<Name extends string>(
  amounts: Partial<Record<Name, Amount>>,
): Partial<Record<Name, Amount>> {
  return Object.fromEntries(
    Object.entries<Amount | undefined>(amounts).filter(([, amount]) => amount?.isZero() === false),
  ) as typeof amounts;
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

/** The loan that is left after `repaid`, if any is. */
export function loanAfter(now: PolicyOnDate, repaid: Partial<Debt>): Loan | undefined {
  const { debt } = now;
  const left = {
    principal: debt.principal.minus(repaid.principal ?? 0),
    interest: debt.interest.minus(repaid.interest ?? 0),
  };
  return totalDebt(left).isZero()
    ? undefined
    : { ...formatAmounts(left, now.policy.currency), asOf: now.date };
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

/** The premium falls in proportion. The proceeds first bring any loan back within its new limit. */
function reduction(now: PolicyOnDate, to: string): Payout {
  const { live } = now;
  const sumAssured = now.exact(to, 'sumAssured');
  if (sumAssured.gte(live.sumAssured))
    throw new Refusal('sum-is-lower', `The new sum must be below ${now.policy.sumAssured}.`);
  checkLimit(now.product.terms, 'sumAssured', sumAssured.toNumber());
  const premium = round(live.premium.times(sumAssured).dividedBy(live.sumAssured), now.denomination);
  if (premium.isZero() && now.nextDueDate)
    throw new Refusal('sum-remains', 'The new sum is so small that its premium rounds to 0.');
  const remainder = formatAmounts({ sumAssured, premium }, live.currency);

  const reduced = now.with(remainder);
  const [before, after] = [worthOf(now), worthOf(reduced)];
  const parts = Object.entries(before.parts).map(([name, amount]) => [
    name,
    amount.minus(after.parts[name as PayoutComponent] ?? 0),
  ]);
  const worth = {
    ...before,
    cashValue: before.cashValue.minus(after.cashValue),
    parts: Object.fromEntries(parts) as Components,
    unearnedPremium: before.unearnedPremium.minus(after.unearnedPremium),
  };
  const excess = Amount.max(0, totalDebt(now.debt).minus(debtLimit(reduced)));
  const repaid = splitRepayment(now.debt, Amount.min(excess, worth.cashValue.plus(worth.unearnedPremium)));
  return payoutOf(worth, ZERO, repaid, { ...remainder, loan: loanAfter(now, repaid) });
}

/** Funds, and the amounts that guarantees are based on, fall in proportion. */
function withdrawal(now: PolicyOnDate, amount: string, rateShift: number): Payout {
  const { policy, date } = now;
  const terms = now.product.account;
  const part = now.exact(amount);
  const { accountValue = ZERO } = worthOf(now).parts;
  const kept = accountValue.isZero() ? ZERO : accountValue.minus(part).dividedBy(accountValue);
  const sumAssured = round(kept.times(policy.sumAssured), terms);
  if (sumAssured.lte(0))
    throw new Refusal(
      'account-remains',
      `A withdrawal must leave part of the account value, ${now.text(accountValue)}.`,
    );

  const taken = freeWithdrawnOf(now);
  const chargeFree = Amount.min(part, freeAllowanceOf(now, accountValue));
  const units =
    policy.units &&
    Object.entries(policy.units).map(([fund, held]) => [fund, unitsOf(kept.times(held))] as const);
  return payoutOf(accountWorth(now, { part, chargeFree, rateShift }), ZERO, now.debt, {
    sumAssured: now.text(sumAssured),
    ...(units && { units: Object.fromEntries(units) }),
    ...(policy.guarantee?.highestValue !== undefined && {
      guarantee: {
        ...policy.guarantee,
        highestValue: now.text(round(kept.times(policy.guarantee.highestValue), terms)),
      },
    }),
    ...(policy.deposit && {
      deposit: { ...policy.deposit, balance: now.text(accountValue.minus(part)), asOf: date },
    }),
    ...(chargeFree.gt(0) && {
      freeWithdrawn: {
        completedYears: completedYears(policy.issueDate, date),
        amount: now.text(taken.plus(chargeFree)),
      },
    }),
  });
}

/** The one calculation behind both a quote and the payment that follows it. */
export function surrenderPayout(now: PolicyOnDate, change: SurrenderChange, rateShift = 0): Payout {
  requireAllowed(now.policy, change.type);
  if (now.policy.status === 'lapsed' && now.policy.administration === 'mirrored') {
    throw new Refusal(
      'administered-here',
      'The policy has lapsed in the system that administers it, which holds its value.',
    );
  }
  switch (change.type) {
    case 'surrender':
      return payoutOf(worthOf(now, rateShift), now.suspense, now.debt, {});
    case 'reduction':
      return reduction(now, change.sumAssured);
    case 'withdrawal':
      return withdrawal(now, change.amount, rateShift);
  }
}
