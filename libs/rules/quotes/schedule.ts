import {
  Amount,
  type CalendarDate,
  addDays,
  addYears,
  completedYears,
  formatAmounts,
  totalDebt,
} from '#actuarial';
import type { ValueSchedule } from '#contracts';
import { type Language, Refusal, sentence } from '#errors';
import { insuranceOnly } from '../model/not-offered.ts';
import { requireAllowed } from '../policy/allowed-changes.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { projectionOf } from './projection.ts';

/** The last day of each policy year that ends on or after `from`, for anniversaries up to `until`. */
export function yearEnds(issueDate: CalendarDate, from: CalendarDate, until: CalendarDate): CalendarDate[] {
  const days: CalendarDate[] = [];
  for (let year = completedYears(issueDate, from) + 1; addYears(issueDate, year) <= until; year++)
    days.push(addDays(addYears(issueDate, year), -1));
  return days;
}

/** What a surrender would pay at the end of each policy year to come. */
export function scheduleOf(
  policy: PolicyOnDate,
  language: Language = 'en',
): Omit<ValueSchedule, 'policyNumber' | 'versions'> {
  const { status, currency, issueDate, issueAge } = policy.state;
  requireAllowed(policy.state, 'surrender');
  if (status === 'lapsed') throw new Refusal({ code: 'allowed-status.schedule' });
  const { assumption, until, valuesOn } = projectionOf(policy) ?? insuranceOnly(policy.product);
  const years = yearEnds(issueDate, policy.date, until).map((date) => {
    const { premiumsToPay, cashValue } = valuesOn(date);
    const then = policy.on(date);
    const debt = totalDebt(then.debt);
    const payout = Amount.max(0, cashValue.plus(totalDebt(then.dividendsLeft)).minus(debt));
    const age = issueAge + completedYears(issueDate, date);
    return { date, age, ...formatAmounts({ premiumsToPay, cashValue, debt, payout }, currency) };
  });
  return { currency, assumption: sentence(assumption, language), years };
}
