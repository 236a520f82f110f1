import {
  type AdjustmentLimit,
  type AdjustmentTerms,
  type Amount,
  type CalendarDate,
  type ExtendedTerm,
  type Figure,
  ZERO,
  addYears,
  completedYears,
  sumOf,
} from '#actuarial';
import type { PayoutComponent, PolicyState } from '#contracts';
import { InputError, type Message, Refusal } from '#errors';

export type Components<M extends Figure = Amount> = Partial<Record<PayoutComponent, M>>;

/** The terms of a market value adjustment, with the days that its two rates are of. */
export interface Adjustment extends AdjustmentTerms {
  contractRateDate: CalendarDate;
  currentRateDate: CalendarDate;
  index?: string;
  tenorMonths?: number;
  limitedTo?: AdjustmentLimit;
}

/** What a cover, or a part of it, is worth to its owner before any debt. */
export interface Worth<M extends Figure = Amount> {
  cashValue: M;
  /** Signed, and they add up to the cash value. */
  parts: Components<M>;
  unearnedPremium: M;
  elapsedMonths?: number;
  adjustment?: Adjustment;
  freeAmount?: M;
  /** The floor under the cash value, and its yearly rate. */
  minimumValue?: { amount: M; rate: number };
  /** Of a policy with several. */
  covers?: CoverWorth[];
}

export interface CoverWorth extends Pick<PolicyState, 'product' | 'sumAssured'> {
  id: string;
  worth: Worth;
}

export const WORTHLESS: Worth = { cashValue: ZERO, parts: {}, unearnedPremium: ZERO };

/** What is given up in a partial surrender, and the fields that change on what stays in force. */
export interface PartialSurrender {
  worth: Worth;
  remainder: Partial<PolicyState>;
}

/** A cover's new terms, and what the owner must pay for them. An amount below 0 is refunded. */
export interface Alteration {
  fields: Partial<PolicyState>;
  amounts: Record<'reserveDifference' | 'unearnedPremiumDifference', Amount>;
}

export interface DeathClaim extends Record<'benefit' | 'unearnedPremium', Amount> {
  /** Where the benefit is the value of monthly payments, the first of them at once. */
  income?: { payment: Amount; payments: number; rate: number };
}

/** The two ways of keeping cover without further premiums. Each refuses if the value buys nothing. */
export interface NonForfeiture {
  paidUpSum: () => Amount;
  /** What is left of the value once it has bought the whole sum. */
  valueToSpare: () => Amount;
  extendedTerm: () => ExtendedTerm & { sumAssured: Amount };
}

/** The figures of a table of values. For an account, `reserve` is the account value. */
export type Values = Record<'cashValue' | 'reserve', Amount>;

export function valuesOf({ cashValue, parts, covers }: Worth): Values {
  if (covers) return { cashValue, reserve: sumOf(covers.map(({ worth }) => valuesOf(worth).reserve)) };
  return { cashValue, reserve: parts.reserve ?? parts.accountValue ?? ZERO };
}

/** How a cover's values are expected to run from today. */
export interface ValueProjection {
  assumption: Message;
  until: CalendarDate;
  valuesOn: (date: CalendarDate) => Values & { premiumsToPay: Amount };
}

/** A cover has a worth only from its issue until its end. */
export function requireCovered(issueDate: CalendarDate, endDate: CalendarDate, date: CalendarDate): void {
  if (date < issueDate) throw new InputError({ code: 'not-yet-issued', issueDate });
  if (date >= endDate) throw new Refusal({ code: 'cover-ended', endDate });
}

/** The same, for a cover that ends on an anniversary. That day is written out only to refuse. */
export function requireWithinYears(issueDate: CalendarDate, years: number, date: CalendarDate): void {
  const yearsGone = completedYears(issueDate, date);
  if (yearsGone < 0 || yearsGone >= years) requireCovered(issueDate, addYears(issueDate, years), date);
}

export function withoutZeros<Name extends string>(
  amounts: Partial<Record<Name, Amount>>,
): Partial<Record<Name, Amount>> {
  return Object.fromEntries(
    Object.entries<Amount | undefined>(amounts).filter(([, amount]) => amount?.isZero() === false),
  ) as typeof amounts;
}
