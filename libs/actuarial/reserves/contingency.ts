import type { Figure, Money } from '../money/money-form.ts';
import { toFloat } from '../money/money.ts';

/** The user's factors on the sum at risk, which is never below 0, and on the reserve, as a rounded amount. */
export function contingencyReserveIn<M extends Figure>(
  money: Money<M>,
  { perSumAtRisk, perReserve }: Record<'perSumAtRisk' | 'perReserve', number>,
  premiumReserve: M,
  deathBenefit: M,
): M {
  const reserve = toFloat(premiumReserve);
  return money.fromFloat(perSumAtRisk * Math.max(0, toFloat(deathBenefit) - reserve) + perReserve * reserve);
}
