import {
  type CalendarDate,
  type GuaranteedPolicy,
  type Mortality,
  type RatePolicy,
  policyTime,
} from '#actuarial';
import type { RiskClass, Sex } from '#contracts';

// What a capital run needs of a cover.

export interface ModelTerms {
  /** The scenarios' asset classes, in order. */
  classes: string[];
  /** The mix of classes that stands for a fund, or for its asset class. */
  funds: Partial<Record<string, Record<string, number>>>;
  mortality: Record<Sex, Mortality>;
  /** For a guaranteed income once it is paid. By default the product's own table. */
  annuitants?: Mortality;
  /** The share of the asset charge that the insurer keeps. */
  assetChargeKept: number;
}

/** The test that a cover comes under, and how that test models it. */
export type Exposure =
  | { test: 'guarantees'; model: (terms: ModelTerms) => GuaranteedPolicy }
  | { test: 'interest'; model: (years: number) => Omit<RatePolicy, 'deathRates'>; riskClass: RiskClass }
  | { test: 'none'; reason: string };

/** A part of a year that is left counts as a year. */
export const yearsUntil = (date: CalendarDate, end: CalendarDate): number => Math.ceil(policyTime(date, end));
