import { tidyRate } from '../accounts/yield-curve.ts';
import { type RateBand, weightedByBands } from '../rate-bands.ts';
import { PLAN_BENEFITS, type TraditionalPlan, isForLife } from '../traditional/plans.ts';

/** The classes of contract that each have a standard rate (標準利率) of their own. */
export const CONTRACT_CLASSES = [
  'level-premium',
  'single-premium-whole-life',
  'single-premium-endowment',
  'single-premium-usd',
] as const;
export type ContractClass = (typeof CONTRACT_CLASSES)[number];

/** Cover for life is in one class, and cover that pays at the end of its term in another. Any other is in none. */
export function singlePremiumClassOf(cover: {
  plan: TraditionalPlan;
  forLife?: boolean;
}): ContractClass | undefined {
  if (isForLife(cover)) return 'single-premium-whole-life';
  return PLAN_BENEFITS[cover.plan].atEnd > 0 ? 'single-premium-endowment' : undefined;
}

export interface RateSetting {
  bands: RateBand[];
  /** How far the base rate must be from the rate in force for that to change. */
  trigger: number;
  step: number;
}

export interface YieldMeans {
  shortAverage: number;
  longAverage: number;
}

export interface RateDecision {
  /** 対象利率 */
  referenceRate: number;
  /** 基準利率 */
  baseRate: number;
}

/** The lower mean, and that yield sliced into bands and weighted. All are yearly fractions. */
export function baseRateOf(bands: RateBand[], { shortAverage, longAverage }: YieldMeans): RateDecision {
  const referenceRate = Math.min(shortAverage, longAverage);
  return { referenceRate, baseRate: tidyRate(weightedByBands(bands, referenceRate)) };
}

/** The rate in force, unless the base rate is at least the trigger from it. Then it is the nearest step, down on a tie. */
export function nextStandardRate(
  { trigger, step }: Omit<RateSetting, 'bands'>,
  baseRate: number,
  rateInForce: number,
): number {
  if (tidyRate(Math.abs(baseRate - rateInForce)) < trigger) return rateInForce;
  return tidyRate(step * Math.ceil(tidyRate(baseRate / step) - 0.5));
}
