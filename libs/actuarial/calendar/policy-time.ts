import {
  type CalendarDate,
  addDays,
  addYears,
  dayNumber,
  dayNumberAfter,
  wholeMonthsBetween,
} from './dates.ts';

/** The whole policy years completed by `date`. A year is complete on its anniversary. */
export function completedYears(issueDate: CalendarDate, date: CalendarDate): number {
  return Math.floor(wholeMonthsBetween(issueDate, date) / 12);
}

/** The first policy anniversary strictly after `date`. */
export function nextAnniversary(issueDate: CalendarDate, date: CalendarDate): CalendarDate {
  return addYears(issueDate, completedYears(issueDate, date) + 1);
}

function daysInPolicyYear(issueDate: CalendarDate, year: number): number {
  return dayNumberAfter(issueDate, 12 * (year + 1)) - dayNumberAfter(issueDate, 12 * year);
}

/** Years since issue. The fraction is the actual days gone in the current policy year over the actual days in it. */
export function policyTime(issueDate: CalendarDate, date: CalendarDate): number {
  const year = completedYears(issueDate, date);
  return year + (dayNumber(date) - dayNumberAfter(issueDate, 12 * year)) / daysInPolicyYear(issueDate, year);
}

/** The date that is `time` years after issue: the inverse of `policyTime`, rounded down to a day. */
export function dateAtPolicyTime(issueDate: CalendarDate, time: number): CalendarDate {
  const year = Math.floor(time);
  return addDays(
    addYears(issueDate, year),
    Math.floor((time - year) * daysInPolicyYear(issueDate, year) + 1e-9),
  );
}
