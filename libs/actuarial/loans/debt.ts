import { type CalendarDate, daysBetween, earlier } from '../calendar/dates.ts';
import { nextAnniversary } from '../calendar/policy-time.ts';
import { type Amount, type Denomination, ZERO, round } from '../money/money.ts';

export interface Debt {
  principal: Amount;
  /** Accrued since it was last paid or added to the principal. */
  interest: Amount;
}

export interface LoanTerms extends Denomination {
  issueDate: CalendarDate;
  rate: number;
}

/** The amount owed: the principal and its accrued interest. */
export function totalDebt({ principal, interest }: Debt): Amount {
  return principal.plus(interest);
}

/** The debt on `to`. Interest is simple, actual/365, rounded, and added to the principal at each policy anniversary. */
export function accrue(debt: Debt, from: CalendarDate, to: CalendarDate, terms: LoanTerms): Debt {
  if (to <= from) return debt;
  const anniversary = nextAnniversary(terms.issueDate, from);
  const days = daysBetween(from, earlier(anniversary, to));
  const interest = debt.interest.plus(
    round(debt.principal.times(terms.rate).times(days).dividedBy(365), terms),
  );
  if (to < anniversary) return { principal: debt.principal, interest };
  return accrue({ principal: debt.principal.plus(interest), interest: ZERO }, anniversary, to, terms);
}
