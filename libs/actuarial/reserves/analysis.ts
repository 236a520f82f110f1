import { accumulation } from '../accumulation.ts';
import type { Figure } from '../money/money-form.ts';
import { toFloat } from '../money/money.ts';

/**
 * What a part of a year adds to a reserve, in the currency's unit: compound interest on it, and, as a negative amount,
 * that part of the year's expected deaths on the sum at risk.
 */
export function expectedFlows({
  reserve,
  sumAtRisk,
  interest,
  deathRate,
  years,
}: Record<'reserve' | 'sumAtRisk' | 'interest' | 'deathRate' | 'years', number>): Record<
  'interest' | 'mortalityCost',
  number
> {
  return {
    interest: reserve * (accumulation(interest, years) - 1),
    mortalityCost: -years * sumAtRisk * deathRate,
  };
}

/** (actual − assumed lapse rate) × (reserve − cash value), in the currency's unit. Both rates are for the same period. */
export function surrenderGain(
  actualRate: number,
  assumedRate: number,
  reserve: Figure,
  cashValue: Figure,
): number {
  return (actualRate - assumedRate) * (toFloat(reserve) - toFloat(cashValue));
}
