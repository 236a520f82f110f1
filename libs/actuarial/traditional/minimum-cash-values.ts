import { type Curve, at } from '../curve.ts';
import type { Interest } from './basis.ts';
import { deathShare } from './plans.ts';
import type { Cover, PresentValues } from './present-values.ts';
import { terminalReserve } from './reserves.ts';

/** The first-year expense that the US Standard Nonforfeiture Law lets a cash value recover. */
export interface ExpenseAllowance {
  /** Of the amount of insurance. */
  perSum: number;
  /** Of the net level premium. */
  perPremium: number;
  /** The net level premium counts for at most this share of the amount of insurance. */
  premiumCap: number;
}

/** The amount of insurance per unit of sum: the mean death benefit of the first `averagingYears`. */
export function amountOfInsurance(
  cover: Cover,
  interest: Interest,
  termYears: number,
  averagingYears: number,
): number {
  const years = Array.from({ length: Math.min(averagingYears, termYears) }, (_, year) => year);
  return years.reduce((sum, year) => sum + deathShare(cover, interest, year, termYears), 0) / years.length;
}

/**
 * The adjusted premium, a year's per unit of sum: (A + the allowance) / äₘ, with `values` on the nonforfeiture basis.
 * `amount` is the amount of insurance per unit of sum, where the death benefit is not level.
 */
export function adjustedPremium(values: PresentValues, allowance: ExpenseAllowance, amount = 1): number {
  const { perSum, perPremium, premiumCap } = allowance;
  const expense = perSum * amount + perPremium * Math.min(premiumCap * amount, values.netPremium);
  return (at(values.benefits, 0) + expense) / at(values.premiumAnnuity, 0);
}

/** The least cash value at each anniversary, per unit of sum: Aₜ − the adjusted premium × äₜ, and not below 0. */
export function minimumCashValues(values: PresentValues, allowance: ExpenseAllowance, amount = 1): Curve {
  const premium = adjustedPremium(values, allowance, amount);
  return values.benefits.map((_, year) => terminalReserve(values, year, premium));
}
