import {
  Amount,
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
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { declaredLoanRate } from '../model/declarations.ts';
import { repaymentMovements } from '../model/movements.ts';
import { withoutZeros } from '../model/worth.ts';
import { loanAfter, securityOf, splitRepayment } from '../policy/debt.ts';
import { loanOffer } from '../policy/offers.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { lapse } from './lapse.ts';

/** The whole debt takes the declared rate whenever more is borrowed, and on each anniversary. */
const rateToday = ({ catalogue, product, date }: PolicyOnDate): number | undefined =>
  declaredLoanRate(catalogue, product, date);

export function lend(policy: PolicyOnDate, request: ChangeOf<'loan'>): Decision {
  const lent = policy.exact(request.amount);
  const { available } = loanOffer(policy);
  if (lent.gt(available))
    throw new Refusal({ code: 'loan-limit', available: policy.text(available), date: policy.date });
  return {
    type: 'loan-made',
    change: { loan: loanAfter(policy, { principal: lent.negated() }, rateToday(policy)) },
    amounts: { lent },
    movements: [['policy-loans', 'cash', lent]],
  };
}

/** What is received beyond the debt is owed back. */
export function repay(policy: PolicyOnDate, request: ChangeOf<'repayment'>): Decision {
  const debt = totalDebt(policy.debt);
  if (debt.isZero()) throw new Refusal({ code: 'debt-owed', date: policy.date, debt: policy.text(debt) });
  const received = request.amount === undefined ? debt : policy.exact(request.amount);
  const repaid = splitRepayment(policy.debt, Amount.min(received, debt));
  const owedBack = received.minus(totalDebt(repaid));
  return {
    type: 'loan-repaid',
    change: { loan: loanAfter(policy, repaid) },
    amounts: { received, ...repaid, ...withoutZeros({ owedBack }) },
    movements: [...repaymentMovements('cash', repaid), ['cash', 'refunds-due', owedBack]],
  };
}

export function loanInterestDue({ state: { loan, issueDate } }: PolicyOnDate): Due<PolicyOnDate> | undefined {
  if (!loan) return undefined;
  const decide = (policy: PolicyOnDate): Decision => {
    const interest = policy.debt.principal.minus(loan.principal);
    return {
      type: 'loan-interest-added',
      change: { loan: loanAfter(policy, {}, rateToday(policy)) },
      amounts: { interest },
      movements: [['policy-loans', 'loan-interest-income', interest]],
    };
  };
  return { date: nextAnniversary(issueDate, loan.asOf), decide };
}

/** The first day before `until` on which the debt is above the value that secures it. */
export function debtOvertakes(policy: PolicyOnDate, until: CalendarDate): Due<PolicyOnDate> | undefined {
  const { loan, issueDate } = policy.state;
  if (!loan) return undefined;
  // That value is level within a policy month, and the debt only grows.
  for (let first = policy.date; first < until;) {
    const next = earlier(addMonths(issueDate, monthsBegun(issueDate, first)), until);
    const security = securityOf(policy.on(first));
    const overtaken = (date: CalendarDate): boolean => totalDebt(policy.on(date).debt).gt(security);
    if (overtaken(addDays(next, -1))) {
      while (!overtaken(first)) first = addDays(first, 1);
      return { date: first, decide: lapse };
    }
    first = next;
  }
  return undefined;
}
