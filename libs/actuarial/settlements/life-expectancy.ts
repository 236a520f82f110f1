import { InputError } from '#errors';
import { tidyRate } from '../accounts/yield-curve.ts';
import { bisect } from '../finance/irr.ts';

/** Yearly death rates times a multiple, capped at 1. A rate of 1, which closes a table, stays 1. */
export function rated(rates: Float64Array, multiple: number): Float64Array {
  return rates.map((q) => (q === 1 ? 1 : Math.min(1, q * multiple)));
}

/** The chance of living `years` more, given yearly death rates from today, with deaths spread evenly over each year. */
export function survivalFor(rates: Float64Array, years: number): number {
  return rates.reduce((alive, q, year) => alive * (1 - q * Math.max(0, Math.min(1, years - year))), 1);
}

/**
 * The complete expectation of life in months, given yearly death rates from today to the end of life. Deaths fall
 * mid-year, so it is never below six.
 */
export function lifeExpectancyMonths(rates: Float64Array): number {
  return 6 + 12 * rates.reduceRight((later, q) => (1 - q) * (1 + later), 0);
}

/**
 * The multiple of the `standard` death rates that gives a life expectancy of `months`, to 12 digits. Fewer than six
 * months count as six.
 */
export function multipleFor(standard: Float64Array, months: number): number {
  const expectancyAt = (logMultiple: number): number =>
    lifeExpectancyMonths(rated(standard, Math.exp(logMultiple)));
  if (months > expectancyAt(-12)) throw new InputError({ code: 'life-expectancy-beyond-table', months });
  return Number(
    Math.exp(bisect((logMultiple) => expectancyAt(logMultiple) > Math.max(6, months), -12, 12)).toPrecision(
      12,
    ),
  );
}

/** The weighted mean of underwriters' life expectancies, in months. The weights need not add up to 1. */
export function blendedMonths(reports: { months: number; weight: number }[]): number {
  const total = (of: (report: (typeof reports)[number]) => number): number =>
    reports.reduce((sum, report) => sum + of(report), 0);
  return tidyRate(total(({ months, weight }) => months * weight) / total(({ weight }) => weight));
}
