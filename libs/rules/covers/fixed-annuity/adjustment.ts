import { type CalendarDate, addYears, completedYears, daysBetween, wholeMonthsBetween } from '#actuarial';
import type { FixedAnnuityProduct } from '#contracts';
import type { Adjustment } from '../../model/worth.ts';
import { type FixedAccount, isAdjusted } from './deposit.ts';
import { indexRateOn } from './rates.ts';

type Terms = NonNullable<FixedAnnuityProduct['mva']>;

/** Whether the day is one on which a guarantee period ends, or is in the product's window after that. */
export function isInWindow({ terms, state: { deposit, issueDate }, day }: FixedAccount): boolean {
  const { rateFrom, rateUntil } = deposit;
  if (day.date === rateUntil) return true;
  if (rateFrom === issueDate || day.date < rateFrom) return false;
  return terms.freeWindow ? daysBetween(rateFrom, day.date) <= terms.freeWindow.days : day.date === rateFrom;
}

/**
 * The months left in the guarantee period, and the tenor at which the current rate is read. A part of a month counts
 * as a month. It is absent where the period has no adjustment.
 */
export function monthsOf(
  account: FixedAccount,
): Record<'remainingMonths' | 'tenorMonths', number> | undefined {
  const {
    terms: { mva },
    state,
    day,
  } = account;
  if (!mva || !isAdjusted(account, state.deposit.rateFrom)) return undefined;
  const monthsTo = (date: CalendarDate): number => wholeMonthsBetween(state.issueDate, date);
  const end = monthsTo(state.deposit.rateUntil);
  const remainingMonths = end - monthsTo(day.date);
  if (remainingMonths <= 0) return undefined;
  if (mva.term === 'original')
    return { remainingMonths, tenorMonths: end - monthsTo(state.deposit.rateFrom) };
  return {
    remainingMonths,
    tenorMonths: mva.roundsTenorUp ? 12 * Math.ceil(remainingMonths / 12) : remainingMonths,
  };
}

/** The days left, where the product counts them. Under `years-and-days`, each whole policy year is `daysInYear` of them. */
function daysOf(
  { state, day }: FixedAccount,
  terms: Terms,
): Pick<Adjustment, 'remainingDays' | 'daysInYear'> | undefined {
  const { time = terms.daysInYear ? 'days' : 'months', daysInYear = 365 } = terms;
  const { issueDate, deposit } = state;
  if (time === 'months') return undefined;
  if (time === 'days') return { remainingDays: daysBetween(day.date, deposit.rateUntil), daysInYear };
  const yearsGone = completedYears(issueDate, day.date);
  const wholeFrom = addYears(issueDate, yearsGone) === day.date ? yearsGone : yearsGone + 1;
  const wholeYears = completedYears(issueDate, deposit.rateUntil) - wholeFrom;
  return {
    remainingDays: daysBetween(day.date, addYears(issueDate, wholeFrom)) + wholeYears * daysInYear,
    daysInYear,
  };
}

/** The terms of today's market value adjustment, if there is one. */
export function adjustmentOf(account: FixedAccount, rateShift: number): Adjustment | undefined {
  const {
    terms: { mva },
    state,
    day,
  } = account;
  const months = mva && !isInWindow(account) && monthsOf(account);
  if (!months) return undefined;
  const { rate, indexRate = rate, rateFrom } = state.deposit;
  const { remainingMonths, tenorMonths } = months;
  const current = indexRateOn(account, tenorMonths, day.date, rateShift);
  const days = daysOf(account, mva);
  return {
    contractRate: indexRate,
    contractRateDate: rateFrom,
    currentRate: current.rate,
    currentRateDate: current.date,
    margin: mva.margin,
    remainingMonths,
    remainingDays: days?.remainingDays,
    daysInYear: days?.daysInYear,
    form: mva.form,
    index: mva.index,
    tenorMonths: mva.roundsTenorUp ? tenorMonths : undefined,
    cap: mva.cap,
  };
}
