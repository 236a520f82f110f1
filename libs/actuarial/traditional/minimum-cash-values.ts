import { type Curve, at } from '../curve.ts';
import type { PresentValues } from './present-values.ts';
import { netLevelReserve } from './reserves.ts';

/** The first-year expense that the US Standard Nonforfeiture Law lets a cash value recover. */
export interface ExpenseAllowance {
  /** Of the amount of insurance. */
  perSum: number;
  /** Of the net level premium. */
  perPremium: number;
  /** The net level premium counts for at most this share of the amount of insurance. */
  premiumCap: number;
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
  return values.benefits.map((_, year) => Math.max(0, netLevelReserve(values, year, premium)));
}
