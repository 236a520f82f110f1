/** A Gregorian day written YYYY-MM-DD. It has no time zone, and text order is date order. */
export type CalendarDate = string;

/** A month written YYYY-MM. */
export type CalendarMonth = string;

// Dates are read millions of times in a month-end, so by character and not by slicing.
const twoDigits = (date: CalendarDate, at: number): number =>
  10 * (date.charCodeAt(at) - 48) + date.charCodeAt(at + 1) - 48;
const dayOf = (date: CalendarDate): number => twoDigits(date, 8);

/** Months since January of year 0. */
const monthIndex = (date: CalendarDate): number =>
  (100 * twoDigits(date, 0) + twoDigits(date, 2)) * 12 + twoDigits(date, 5) - 1;

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function format(year: number, month: number, day: number): CalendarDate {
  return `${year < 1000 ? String(year).padStart(4, '0') : year}-${month < 10 ? '0' : ''}${month}-${day < 10 ? '0' : ''}${day}`;
}

/** That day of a month, or its last if it is shorter. */
const dayWithin = (index: number, day: number): number =>
  day <= 28 ? day : Math.min(day, daysInMonth(Math.floor(index / 12), (index % 12) + 1));

function inMonth(index: number, day: number): CalendarDate {
  return format(Math.floor(index / 12), (index % 12) + 1, dayWithin(index, day));
}

/** The date with these parts, or undefined where there is no such day. */
export function calendarDate(year: number, month: number, day: number): CalendarDate | undefined {
  const exists =
    [year, month, day].every((part) => Number.isInteger(part) && part >= 1) &&
    year <= 9999 &&
    month <= 12 &&
    day <= daysInMonth(year, month);
  return exists ? format(year, month, day) : undefined;
}

/**
 * The same day `months` later, or the month's last day if it is shorter. So count from the issue date each time,
 * never from an earlier result.
 */
export function addMonths(date: CalendarDate, months: number): CalendarDate {
  return inMonth(monthIndex(date) + months, dayOf(date));
}

/** The same day `years` later. 29 February becomes the 28th outside a leap year. */
export function addYears(date: CalendarDate, years: number): CalendarDate {
  return addMonths(date, 12 * years);
}

/** The greatest k for which `addMonths(from, k)` is on or before `to`. */
export function wholeMonthsBetween(from: CalendarDate, to: CalendarDate): number {
  const index = monthIndex(to);
  const months = index - monthIndex(from);
  return dayWithin(index, dayOf(from)) <= dayOf(to) ? months : months - 1;
}

/** Days since 1 March of year 0: counting from March puts the leap day last. */
function dayNumberIn(month: number, day: number): number {
  const index = month - 2;
  const year = Math.floor(index / 12);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays + Math.floor((153 * (index % 12) + 2) / 5) + day - 1;
}

/** The days from 1 March of year 0 to a date. */
export const dayNumber = (date: CalendarDate): number => dayNumberIn(monthIndex(date), dayOf(date));

/** The `dayNumber` of `addMonths(date, months)`, without writing that day out. */
export function dayNumberAfter(date: CalendarDate, months: number): number {
  const index = monthIndex(date) + months;
  return dayNumberIn(index, dayWithin(index, dayOf(date)));
}

/** The actual days from `from` to `to`: 0 for the same day, and negative if `to` is earlier. */
export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return dayNumber(to) - dayNumber(from);
}

/** The date `days` calendar days later, or earlier if they are negative. */
export function addDays(date: CalendarDate, days: number): CalendarDate {
  const target = dayNumber(date) + days;
  // Start from a month that cannot be too late, and walk forward.
  let index = monthIndex(date) + Math.floor(days / 30.436875) - 1;
  while (dayNumber(inMonth(index + 1, 1)) <= target) index++;
  return inMonth(index, target - dayNumber(inMonth(index, 1)) + 1);
}

/** The month that a date is in. */
export function monthOf(date: CalendarDate): CalendarMonth {
  return date.slice(0, 7);
}

/** The date of a month's last day. */
export function lastDayOf(month: CalendarMonth): CalendarDate {
  return inMonth(monthIndex(month), 31);
}

/** The month that is `months` later, or earlier if they are negative. */
export function monthAfter(month: CalendarMonth, months = 1): CalendarMonth {
  return monthOf(inMonth(monthIndex(month) + months, 1));
}

export type AgeBasis = 'last-birthday' | 'nearest-birthday';

/** The age on `date`, in whole years. Age nearest birthday goes up six months after a birthday. */
export function ageOn(birthDate: CalendarDate, date: CalendarDate, basis: AgeBasis): number {
  const months = wholeMonthsBetween(birthDate, date);
  return Math.floor((basis === 'nearest-birthday' ? months + 6 : months) / 12);
}

/** The earlier of two dates. */
export const earlier = (a: CalendarDate, b: CalendarDate): CalendarDate => (a < b ? a : b);

/** The later of two dates. */
export const later = (a: CalendarDate, b: CalendarDate): CalendarDate => (a > b ? a : b);

/** The calendar year in which a date falls. */
export const yearOf = (date: CalendarDate): number => Number(date.slice(0, 4));
