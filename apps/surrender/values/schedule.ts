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
import { type PolicyOnDate, accountValueOf, chargeRateOf, requireAllowed, worthOf } from '#book';
import { Refusal, type ValueSchedule } from '#contracts';

interface Projection {
  assumption: string;
  until: CalendarDate;
  valuesOn: (then: PolicyOnDate) => { premiumsToPay: Amount; cashValue: Amount };
}

function traditional(now: PolicyOnDate): Projection {
  const { live } = now;
  const { premiumMode, issueDate, paidToDate } = live;
  return {
    assumption:
      'On the day before each anniversary, if every premium is paid and no loan is repaid. Suspense is left out.',
    until: now.endDate,
    valuesOn(then) {
      if (premiumMode === 'single' || paidToDate === undefined)
        return { premiumsToPay: ZERO, cashValue: worthOf(then).cashValue };
      const paidTo = later(paidToDate, paidToWhenCurrent(live, then.date) ?? paidToDate);
      const months = wholeMonthsBetween(issueDate, paidTo) - wholeMonthsBetween(issueDate, paidToDate);
      const premiumsToPay = live.premium.times(months / MONTHS_IN_MODE[premiumMode]);
      return { premiumsToPay, cashValue: worthOf(then.with({ paidToDate: paidTo })).cashValue };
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
      const rates = { adjustment: 0, charge: chargeRateOf(then) };
      return {
        premiumsToPay: ZERO,
        cashValue: surrenderAccount(accountValueOf(deposit ? then : now), rates, now.denomination)
          .surrenderValue,
      };
    },
  };
}

/** What a surrender would pay at the end of each policy year to come. */
export function scheduleOf(now: PolicyOnDate): Omit<ValueSchedule, 'policyNumber' | 'versions'> {
  const { status, currency, issueDate, issueAge } = now.policy;
  requireAllowed(now.policy, 'surrender');
  if (status === 'lapsed') throw new Refusal('allowed-status', "A lapsed policy's value does not change.");
  const { assumption, until, valuesOn } = now.hasAccount ? account(now) : traditional(now);
  const years: ValueSchedule['years'] = [];
  for (let year = completedYears(issueDate, now.date) + 1; addYears(issueDate, year) <= until; year++) {
    const then = now.on(addDays(addYears(issueDate, year), -1));
    const values = { ...valuesOn(then), debt: totalDebt(then.debt) };
    const payout = Amount.max(0, values.cashValue.minus(values.debt));
    years.push({
      date: then.date,
      age: issueAge + year - 1,
      ...formatAmounts({ ...values, payout }, currency),
    });
  }
  return { currency, assumption, years };
}
