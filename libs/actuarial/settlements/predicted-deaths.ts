import { multipleFor, rated, survivalFor } from './life-expectancy.ts';

/**
 * The probability of dying within `years` of an assessment, when the `standard` yearly death rates are scaled by the
 * multiple that gives the assessed life expectancy. Summed over lives, it is the deaths that an underwriter predicted.
 */
export function predictedDeathProbability(
  standard: Float64Array,
  lifeExpectancyMonths: number,
  years: number,
): number {
  return 1 - survivalFor(rated(standard, multipleFor(standard, lifeExpectancyMonths)), years);
}
