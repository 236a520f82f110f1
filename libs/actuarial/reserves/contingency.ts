import type { Figure, Money } from '../money/money-form.ts';
import { toFloat } from '../money/money.ts';

/** What a death costs beyond the reserve that it releases, in their unit. It is never below 0. */
export const sumAtRisk = (deathBenefit: number, reserve: number): number =>
  Math.max(0, deathBenefit - reserve);

/** The user's factors on the sum at risk and on the reserve, as a rounded amount. */
export function contingencyReserveIn<M extends Figure>(
  money: Money<M>,
  { perSumAtRisk, perReserve }: Record<'perSumAtRisk' | 'perReserve', number>,
  premiumReserve: M,
  deathBenefit: M,
): M {
  const reserve = toFloat(premiumReserve);
  return money.fromFloat(perSumAtRisk * sumAtRisk(toFloat(deathBenefit), reserve) + perReserve * reserve);
}
