import { type Amount, type Denomination, fromFloat, toFloat } from '../money/money.ts';

/** The user's factors on the sum at risk, which is never below 0, and on the reserve, as a rounded amount. */
export function contingencyReserve(
  { perSumAtRisk, perReserve }: Record<'perSumAtRisk' | 'perReserve', number>,
  premiumReserve: Amount,
  deathBenefit: Amount,
  denomination: Denomination,
): Amount {
  const reserve = toFloat(premiumReserve);
  return fromFloat(
    perSumAtRisk * Math.max(0, toFloat(deathBenefit) - reserve) + perReserve * reserve,
    denomination,
  );
}
