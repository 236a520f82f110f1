import { accumulation } from '../accumulation.ts';
import type { Figure, Money } from '../money/money-form.ts';
import { tidyRate } from './yield-curve.ts';

// The floor under a deferred annuity's cash value, in the form of the US nonforfeiture law (NAIC Model 805).

/** How the floor's rate follows from a market yield. */
export interface IndexedRate {
  roundTo?: number;
  spread: number;
  min: number;
  max: number;
}

/** The yearly rate of a floor: the yield to the nearest `roundTo`, with a tie going up, plus the spread, within the bounds. */
export function indexedRate(marketYield: number, { roundTo, spread, min, max }: IndexedRate): number {
  const rounded = roundTo ? roundTo * Math.round(Number((marketYield / roundTo).toFixed(6))) : marketYield;
  return Math.max(min, Math.min(max, tidyRate(rounded + spread)));
}

/** A floor on some day. It compounds at its yearly rate, and the fee comes off on each anniversary. */
export interface MinimumValue<M extends Figure = number> {
  amount: M;
  rate: number;
  yearlyFee: M;
}

/**
 * A floor that stood at `amount` at policy time `from`, at the later time `to`. The growth and the accumulated fees
 * are each rounded, and the result is at least 0.
 */
export function grownMinimumIn<M extends Figure>(
  money: Money<M>,
  { amount, rate, yearlyFee }: MinimumValue<M>,
  from: number,
  to: number,
): M {
  let fees = 0;
  for (let year = Math.floor(from) + 1; year <= to; year++) fees += accumulation(rate, to - year);
  const grown = money.scale(amount, accumulation(rate, to - from));
  return money.max(money.zero, money.minus(grown, money.scale(yearlyFee, fees)));
}

/** For a projection: an unrounded floor on the next anniversary, which is `years` away. It is 0 where there is none. */
export function minimumOnAnniversary(terms: MinimumValue | undefined, amount: number, years = 1): number {
  return terms ? Math.max(0, amount * accumulation(terms.rate, years) - terms.yearlyFee) : 0;
}
