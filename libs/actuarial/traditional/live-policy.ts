import { type CalendarDate, addMonths, addYears, earlier, wholeMonthsBetween } from '../calendar/dates.ts';
import { completedYears } from '../calendar/policy-time.ts';
import { type Figure, type Money, decimals } from '../money/money-form.ts';
import { type Amount, type Denomination, toFloat } from '../money/money.ts';
import { type PricedCover, cashValuePerSum, payableIn } from './cash-values.ts';
import { MONTHS_IN_MODE, type PremiumMode } from '../calendar/premium-modes.ts';

/** A premium-paying or fully paid policy, as calculations need it. */
export interface LivePolicy<M extends Figure = Amount> extends Denomination {
  priced: PricedCover;
  issueDate: CalendarDate;
  /** The years from issue to the start of the term that `priced` describes. 0 until a renewal. */
  renewedAfterYears: number;
  sumAssured: M;
  premiumMode: PremiumMode;
  premium: M;
  /** The day on which the first unpaid premium falls due. Absent for a single premium. */
  paidToDate?: CalendarDate;
  /** Of a converted policy. A reduced benefit counts its years from then. */
  originalIssueDate?: CalendarDate;
  /** Whether it has become paid-up or extended cover. */
  hasStoppedPremiums?: boolean;
}

/** The number of policy months begun by `date`. The issue day begins month 1. */
export function monthsBegun(issueDate: CalendarDate, date: CalendarDate): number {
  return wholeMonthsBetween(issueDate, date) + 1;
}

export interface Duration {
  /** e: policy months begun, and no more than those paid for while premiums are still due. */
  elapsedMonths: number;
  /** Months paid for beyond e. */
  unearnedMonths: number;
  /** True until the m-th anniversary itself, although e reaches 12m a month earlier. */
  inPremiumTerm: boolean;
  /** The same, of a low-value period that is not the premium term. */
  inLowValuePeriod?: boolean;
}

/** Whether a low-value product withholds its share. */
export const isLowValue = ({ inLowValuePeriod, inPremiumTerm }: Duration): boolean =>
  inLowValuePeriod ?? inPremiumTerm;

/** The whole months of the present term that premiums paid to that day cover. */
export function monthsPaidFor(schedule: PremiumSchedule, paidToDate: CalendarDate): number {
  return Math.max(0, monthsIntoTerm(schedule, paidToDate));
}

/** How far a policy is into its present term, in whole months, for its values between anniversaries. */
export function durationOn(policy: LivePolicy<Figure>, date: CalendarDate): Duration {
  return durationPaidTo(policy, policy.paidToDate, date);
}

/** The same, had it been paid to that day. */
export function durationPaidTo(
  policy: PremiumSchedule,
  paidToDate: CalendarDate | undefined,
  date: CalendarDate,
): Duration {
  const { termYears, payingYears } = policy.priced.plainValues;
  const earlierMonths = 12 * policy.renewedAfterYears;
  const begun = monthsBegun(policy.issueDate, date) - earlierMonths;
  const payingMonths = 12 * payingYears;
  const paid = paidToDate === undefined ? undefined : monthsPaidFor(policy, paidToDate);
  const premiumsDue = paid !== undefined && paid < payingMonths;
  const elapsedMonths = Math.min(begun, premiumsDue ? paid : 12 * termYears);
  const duration: Duration = {
    elapsedMonths,
    unearnedMonths: Math.max(0, (paid ?? 0) - elapsedMonths),
    inPremiumTerm: premiumsDue || begun <= payingMonths,
  };
  const { lowValueYears } = policy.priced;
  if (lowValueYears !== undefined)
    duration.inLowValuePeriod = begun <= 12 * lowValueYears || elapsedMonths < 12 * lowValueYears;
  return duration;
}

/** The modal premium times the share of its months that are paid for and not begun, as a rounded amount. A single premium has none. */
export function unearnedPremium(policy: LivePolicy, duration: Duration): Amount {
  return unearnedPremiumIn(decimals(policy), policy, duration);
}

/** `unearnedPremium`, in either form of money. */
export function unearnedPremiumIn<M extends Figure>(
  money: Money<M>,
  { premium, premiumMode }: LivePolicy<M>,
  { unearnedMonths }: Pick<Duration, 'unearnedMonths'>,
): M {
  if (premiumMode === 'single' || unearnedMonths === 0) return money.zero;
  return money.round((by) => by.dividedBy(by.times(premium, unearnedMonths), MONTHS_IN_MODE[premiumMode]));
}

/** The premiums of the present term that are paid and earned on `date`, all at the present premium, as a rounded amount. */
export function premiumsEarnedIn<M extends Figure>(
  money: Money<M>,
  policy: LivePolicy<M>,
  date: CalendarDate,
): M {
  const { premium, premiumMode, priced } = policy;
  if (premiumMode === 'single') return premium;
  const duration = durationOn(policy, date);
  const paidMonths =
    Math.min(duration.elapsedMonths, 12 * priced.values.payingYears) + duration.unearnedMonths;
  const paid = money.round((by) => by.dividedBy(by.times(premium, paidMonths), MONTHS_IN_MODE[premiumMode]));
  return money.minus(paid, unearnedPremiumIn(money, policy, duration));
}

/** cashValue = reserve − surrenderCharge − withheld, exactly. */
export interface CashValue<M extends Figure = Amount> {
  reserve: M;
  surrenderCharge: M;
  withheld: M;
  cashValue: M;
}

/** The cash value as amounts, before any debt. Each stage is rounded once, and the deductions are their differences. */
export function cashValue(policy: LivePolicy, duration: Duration): CashValue {
  return cashValueIn(decimals(policy), policy, duration);
}

/** `cashValue`, in either form of money. */
export function cashValueIn<M extends Figure>(
  money: Money<M>,
  policy: LivePolicy<M>,
  duration: Duration,
): CashValue<M> {
  if (policy.priced.filedValues) {
    const filed = payableIn(
      money,
      policy.priced,
      policy.sumAssured,
      duration.elapsedMonths,
      isLowValue(duration),
    );
    return { reserve: filed, surrenderCharge: money.zero, withheld: money.zero, cashValue: filed };
  }
  const stages = cashValuePerSum(policy.priced, duration.elapsedMonths / 12, isLowValue(duration));
  const reserve = money.scale(policy.sumAssured, stages.reserve);
  const afterCharge = money.scale(policy.sumAssured, stages.afterCharge);
  const payable = money.scale(policy.sumAssured, stages.payable);
  return {
    reserve,
    surrenderCharge: money.minus(reserve, afterCharge),
    withheld: money.minus(afterCharge, payable),
    cashValue: payable,
  };
}

/** All that dates a policy's premiums and its end. */
export type PremiumSchedule = Pick<LivePolicy, 'issueDate' | 'renewedAfterYears' | 'premiumMode' | 'priced'>;

/** The anniversary on which the present term ends. It is not itself covered. */
export function coverEnd({ issueDate, renewedAfterYears, priced }: PremiumSchedule): CalendarDate {
  return addYears(issueDate, renewedAfterYears + priced.values.termYears);
}

/** The paid-to date once the last premium is paid. */
export function premiumsEnd({ issueDate, renewedAfterYears, priced }: PremiumSchedule): CalendarDate {
  return addYears(issueDate, renewedAfterYears + priced.values.payingYears);
}

/** The paid-to date once every premium due by `date` is paid. */
export function paidToWhenCurrent(policy: PremiumSchedule, date: CalendarDate): CalendarDate | undefined {
  if (policy.premiumMode === 'single') return undefined;
  const step = MONTHS_IN_MODE[policy.premiumMode];
  const paidTo = addMonths(policy.issueDate, step * Math.ceil(monthsBegun(policy.issueDate, date) / step));
  return earlier(paidTo, premiumsEnd(policy));
}

/** A year's modal premiums, as a float in the currency's unit. A single premium has none. */
export function yearlyPremiums({
  premium,
  premiumMode,
}: Pick<LivePolicy<Figure>, 'premium' | 'premiumMode'>): number {
  return premiumMode === 'single' ? 0 : (toFloat(premium) * 12) / MONTHS_IN_MODE[premiumMode];
}

/** When the next premium falls due, given the paid-to date, if any is left to pay. */
export function nextDueDate(
  schedule: PremiumSchedule,
  paidToDate: CalendarDate | undefined,
): CalendarDate | undefined {
  return paidToDate !== undefined && yearsIntoTerm(schedule, paidToDate) < schedule.priced.values.payingYears
    ? paidToDate
    : undefined;
}

/** The paid-to date once the premium due on `dueDate` is paid. Months are counted from the issue date. */
export function paidToAfter(schedule: PremiumSchedule, dueDate: CalendarDate): CalendarDate {
  const { issueDate, premiumMode } = schedule;
  if (premiumMode === 'single') return premiumsEnd(schedule);
  return addMonths(issueDate, wholeMonthsBetween(issueDate, dueDate) + MONTHS_IN_MODE[premiumMode]);
}

/** The amount of the premiums that fall due from issue until `paidTo`, all at the present premium. */
export function premiumsUntil(
  { issueDate, premium, premiumMode }: Pick<LivePolicy, 'issueDate' | 'premium' | 'premiumMode'>,
  paidTo: CalendarDate,
): Amount {
  if (premiumMode === 'single') return premium;
  return premium.times(wholeMonthsBetween(issueDate, paidTo) / MONTHS_IN_MODE[premiumMode]);
}

/** Whole years from the start of the present term to `date`. */
export function yearsIntoTerm({ issueDate, renewedAfterYears }: PremiumSchedule, date: CalendarDate): number {
  return completedYears(issueDate, date) - renewedAfterYears;
}

/** Whole months from the start of the present term to `date`. */
export function monthsIntoTerm(
  { issueDate, renewedAfterYears }: PremiumSchedule,
  date: CalendarDate,
): number {
  return wholeMonthsBetween(issueDate, date) - 12 * renewedAfterYears;
}
