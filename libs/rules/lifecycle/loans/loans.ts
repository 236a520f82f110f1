import {
  type CalendarDate,
  addDays,
  addMonths,
  earlier,
  monthsBegun,
  nextAnniversary,
  totalDebt,
} from '#actuarial';
import type { ChangeOf } from '#contracts';
import { Refusal } from '#errors';
import { loanOffer } from '../../values/alternatives.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { loanAfter, splitRepayment } from '../../values/surrender.ts';
import { worthOf } from '../../values/worth.ts';
import type { Decision, Due } from '../decision.ts';
import { repaymentMovements } from '../movements.ts';
import { lapse } from '../premiums/lapse.ts';

export function lend(now: PolicyOnDate, request: ChangeOf<'loan'>): Decision {
  const lent = now.exact(request.amount);
  const { available } = loanOffer(now);
  if (lent.gt(available))
    throw new Refusal('loan-limit', `At most ${now.text(available)} can be borrowed on ${now.date}.`);
  return {
    type: 'loan-made',
    change: { loan: loanAfter(now, { principal: lent.negated() }) },
    amounts: { lent },
    movements: [['policy-loans', 'cash', lent]],
  };
}

export function repay(now: PolicyOnDate, request: ChangeOf<'repayment'>): Decision {
  const debt = totalDebt(now.debt);
  const received = request.amount === undefined ? debt : now.exact(request.amount);
  if (debt.isZero() || received.gt(debt))
    throw new Refusal('debt-owed', `The debt on ${now.date} is ${now.text(debt)}.`);
  const repaid = splitRepayment(now.debt, received);
  return {
    type: 'loan-repaid',
    change: { loan: loanAfter(now, repaid) },
    amounts: { received, ...repaid },
    movements: repaymentMovements('cash', repaid),
  };
}

export function loanInterestDue({ policy: { loan, issueDate } }: PolicyOnDate): Due | undefined {
  if (!loan) return undefined;
  const decide = (now: PolicyOnDate): Decision => {
    const interest = now.debt.principal.minus(loan.principal);
    return {
      type: 'loan-interest-added',
      change: { loan: loanAfter(now, {}) },
      amounts: { interest },
      movements: [['policy-loans', 'loan-interest-income', interest]],
    };
  };
  return { date: nextAnniversary(issueDate, loan.asOf), decide };
}

/** The first day before `until` on which the debt is above the cash value. */
export function debtOvertakes(now: PolicyOnDate, until: CalendarDate): Due | undefined {
  const { loan, issueDate } = now.policy;
  if (!loan) return undefined;
  // The cash value is level within a policy month, and the debt only grows.
  for (let first = now.date; first < until;) {
    const next = earlier(addMonths(issueDate, monthsBegun(issueDate, first)), until);
    const { cashValue } = worthOf(now.on(first));
    const overtaken = (date: CalendarDate): boolean => totalDebt(now.on(date).debt).gt(cashValue);
    if (overtaken(addDays(next, -1))) {
      while (!overtaken(first)) first = addDays(first, 1);
      return { date: first, decide: lapse };
    }
    first = next;
  }
  return undefined;
}
