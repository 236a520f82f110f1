import { at } from '../curve.ts';

/** The continuously compounded return of each period, ln(Pₜ / Pₜ₋₁), as a fraction. There is one fewer than prices. */
export function logReturns(prices: Float64Array): number[] {
  return Array.from(prices.subarray(1), (price, index) => Math.log1p(price / at(prices, index) - 1));
}
