import {
  Amount,
  type CalendarDate,
  MONTHS_IN_MODE,
  ZERO,
  addDays,
  addYears,
  completedYears,
  formatAmounts,
  later,
  paidToWhenCurrent,
  surrenderAccount,
  totalDebt,
  wholeMonthsBetween,
} from '#actuarial';
import type { ValueSchedule } from '#contracts';
import { type Language, Refusal, sentence } from '#errors';
import { accountValueOf, chargeRateOf } from '../values/accounts.ts';
import { requireAllowed } from '../values/allowed-changes.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { worthOf } from '../values/worth.ts';

interface Projection {
  assumption: string;
  until: CalendarDate;
  valuesOn: (then: PolicyOnDate) => { premiumsToPay: Amount; cashValue: Amount; reserve: Amount };
}

export function valuesOf(then: PolicyOnDate): { cashValue: Amount; reserve: Amount } {
  const { cashValue, parts } = worthOf(then);
  return { cashValue, reserve: parts.reserve ?? parts.accountValue ?? ZERO };
}

/** The regular premiums that fall due from issue until `paidTo`, at the present rate. */
export function premiumsUntil({ live }: PolicyOnDate, paidTo: CalendarDate): Amount {
  if (live.premiumMode === 'single') return live.premium;
  return live.premium.times(wholeMonthsBetween(live.issueDate, paidTo) / MONTHS_IN_MODE[live.premiumMode]);
}

function traditional(now: PolicyOnDate): Projection {
  const { live } = now;
  const { paidToDate } = live;
  return {
    assumption:
      'On the day before each anniversary, if every premium is paid and no loan is repaid. Suspense is left out.',
    until: now.endDate,
    valuesOn(then) {
      if (paidToDate === undefined) return { premiumsToPay: ZERO, ...valuesOf(then) };
      const paidTo = later(paidToDate, paidToWhenCurrent(live, then.date) ?? paidToDate);
      const premiumsToPay = premiumsUntil(now, paidTo).minus(premiumsUntil(now, paidToDate));
      return { premiumsToPay, ...valuesOf(then.with({ paidToDate: paidTo })) };
    },
  };
}

function account(now: PolicyOnDate): Projection {
  const { deposit } = now.policy;
  return {
    assumption: deposit
      ? 'On the day before each anniversary while the rate is guaranteed, before any market value adjustment.'
      : 'On the day before each anniversary, if unit prices stay as they are.',
    until: deposit?.rateUntil ?? now.endDate,
    valuesOn(then) {
      const reserve = accountValueOf(deposit ? then : now);
      const { surrenderValue } = surrenderAccount(
        reserve,
        { adjustment: 0, charge: chargeRateOf(then) },
        now.denomination,
      );
      return { premiumsToPay: ZERO, cashValue: surrenderValue, reserve };
    },
  };
}

export const projectionOf = (now: PolicyOnDate): Projection =>
  now.hasAccount ? account(now) : traditional(now);

/** The last day of each policy year that ends on or after `from`, for anniversaries up to `until`. */
export function yearEnds(issueDate: CalendarDate, from: CalendarDate, until: CalendarDate): CalendarDate[] {
  const days: CalendarDate[] = [];
  for (let year = completedYears(issueDate, from) + 1; addYears(issueDate, year) <= until; year++)
    days.push(addDays(addYears(issueDate, year), -1));
  return days;
}

/** What a surrender would pay at the end of each policy year to come. */
export function scheduleOf(
  now: PolicyOnDate,
  language: Language = 'en',
): Omit<ValueSchedule, 'policyNumber' | 'versions'> {
  const { status, currency, issueDate, issueAge } = now.policy;
  requireAllowed(now.policy, 'surrender');
  if (status === 'lapsed') throw new Refusal('allowed-status', "A lapsed policy's value does not change.");
  const { assumption, until, valuesOn } = projectionOf(now);
  const years = yearEnds(issueDate, now.date, until).map((date) => {
    const then = now.on(date);
    const { premiumsToPay, cashValue } = valuesOn(then);
    const debt = totalDebt(then.debt);
    const payout = Amount.max(0, cashValue.minus(debt));
    const age = issueAge + completedYears(issueDate, date);
    return { date, age, ...formatAmounts({ premiumsToPay, cashValue, debt, payout }, currency) };
  });
  return { currency, assumption: sentence({ code: 'text', text: assumption }, language), years };
}
