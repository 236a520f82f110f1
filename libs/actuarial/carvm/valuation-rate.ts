import { InputError } from '#errors';
import { tidyRate } from '../accounts/yield-curve.ts';
import { type CalendarDate, monthAfter, yearOf } from '../calendar/dates.ts';

export const PLAN_TYPES = ['A', 'B', 'C'] as const;
export type PlanType = (typeof PLAN_TYPES)[number];

/** The Standard Valuation Law's weights, by the longest guarantee that each applies to. */
export const RATE_WEIGHTS = [
  { upToYears: 5, A: 0.8, B: 0.6, C: 0.5 },
  { upToYears: 10, A: 0.75, B: 0.6, C: 0.5 },
  { upToYears: 20, A: 0.65, B: 0.5, C: 0.45 },
  { upToYears: Infinity, A: 0.45, B: 0.35, C: 0.35 },
] as const;

/** Averages of monthly corporate bond yields, to 30 June of the year of issue. */
export interface YieldAverages {
  average12: number;
  average36: number;
}

export interface RateTerms {
  /** `immediate` is an annuity in payment. */
  planType: PlanType | 'immediate';
  guaranteeYears: number;
  /** Whether the rate is guaranteed on premiums paid more than a year after issue. */
  guaranteesLaterPremiums: boolean;
  cashSettlement: boolean;
}

export interface ValuationRate {
  weight: number;
  referenceRate: number;
  unrounded: number;
  /** To the nearer quarter of a percent, and down on a tie. */
  rate: number;
}

/** The law's formula: `base` + weight × (reference rate − `base`), with half the weight above `halvedAbove`, to the nearer step. */
export function statutoryRate(
  { base, halvedAbove, step }: Record<'base' | 'halvedAbove' | 'step', number>,
  weight: number,
  referenceRate: number,
): ValuationRate {
  const above = Math.max(0, referenceRate - halvedAbove);
  const unrounded = tidyRate(base + weight * (referenceRate - above - base) + (weight / 2) * above);
  return {
    weight,
    referenceRate,
    unrounded,
    rate: tidyRate(step * Math.ceil(tidyRate(unrounded / step) - 0.5)),
  };
}

/**
 * The Standard Valuation Law's yearly interest rate for an annuity, as a fraction: 3% + weight × (reference rate −
 * 3%). A guarantee of over ten years with cash settlement takes the lesser average, and half the weight above 9%.
 */
export function valuationRate(terms: RateTerms, { average12, average36 }: YieldAverages): ValuationRate {
  const { planType, guaranteeYears } = terms;
  const weights = RATE_WEIGHTS.find(({ upToYears }) => guaranteeYears <= upToYears) ?? RATE_WEIGHTS[3];
  const weight =
    planType === 'immediate' ? 0.8 : tidyRate(weights[planType] + (terms.guaranteesLaterPremiums ? 0 : 0.05));
  const long = planType !== 'immediate' && terms.cashSettlement && guaranteeYears > 10;
  const referenceRate = long ? Math.min(average12, average36) : average12;
  return statutoryRate(
    { base: 0.03, halvedAbove: long ? 0.09 : Infinity, step: 0.0025 },
    weight,
    referenceRate,
  );
}

export interface YieldDay {
  date: CalendarDate;
  rate: number;
}

/** The first year whose 36 months to June lie within a series. It is Infinity for an empty one. */
export function firstYearOfAverages(yields: YieldDay[]): number {
  return yields.reduce(
    (first, { date }) => Math.min(first, yearOf(date) + (date.slice(5, 7) <= '07' ? 3 : 4)),
    Infinity,
  );
}

/**
 * The mean yields, as fractions, of the 12 and the 36 months to June of `year`. A month's yield is the mean of its
 * days, and every month must have one.
 */
export function yieldAverages(
  series: string,
  yields: YieldDay[],
  year: number,
  issueYear = year,
): YieldAverages {
  const mean = (rates: number[]): number => rates.reduce((sum, rate) => sum + rate, 0) / rates.length;
  const months = Array.from({ length: 36 }, (_, back) => {
    const month = monthAfter(`${year}-06`, -back);
    const rates = yields.filter(({ date }) => date.startsWith(month)).map(({ rate }) => rate);
    if (rates.length === 0)
      throw new InputError({ code: 'yield-month-missing', year: issueYear, series, month });
    return mean(rates);
  });
  return { average12: tidyRate(mean(months.slice(0, 12))), average36: tidyRate(mean(months)) };
}
