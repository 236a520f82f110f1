import { InputError } from '#errors';
import { at } from '../curve.ts';

/** A cap on a renewal premium, as a call on its level, which starts at `level` times today's rate. */
export interface RenewalOption {
  strike: number;
  up: number;
  /** By default 1 / `up`. */
  down?: number;
  interest: number;
  /** Whether the insured's own mortality moves with the level. */
  coupled?: boolean;
  level?: number;
}

/**
 * The risk-neutral chance that the level rises in a year, counted from 0: p = (r/(1 − q) − d)/(u − d), with r = 1 +
 * interest. The option is lost on death, so survivors' levels must grow faster. It refuses a p outside [0, 1].
 */
export function upProbability(
  { up, down = 1 / up, interest }: RenewalOption,
  q: number,
  year: number,
): number {
  if (q >= 1) throw new InputError({ code: 'no-survivors-at-renewal', year: year + 1 }, 'years');
  const p = ((1 + interest) / (1 - q) - down) / (up - down);
  if (p >= 0 && p <= 1) return p;
  throw new InputError(
    { code: 'up-probability-out-of-range', year: year + 1, probability: p.toFixed(3) },
    'up',
  );
}

/**
 * The option's price today, per unit of today's renewal premium, on a yearly binomial lattice that pays max(0, level
 * − strike). `rates` is q for each year to renewal. Both forms recombine, so it takes n² steps.
 */
export function renewalOptionPrice(option: RenewalOption, rates: Float64Array): number {
  const { strike, up, down = 1 / up, interest, coupled, level = 1 } = option;
  const levelAt = (steps: number, rises: number): number => level * up ** rises * down ** (steps - rises);
  const values = Float64Array.from({ length: rates.length + 1 }, (_, rises) =>
    Math.max(0, levelAt(rates.length, rises) - strike),
  );
  for (let year = rates.length - 1; year >= 0; year--) {
    const q = at(rates, year);
    const p = upProbability(option, q, year);
    const ifAlive = (rises: number): number =>
      at(values, rises) * Math.max(0, 1 - q * (coupled ? levelAt(year + 1, rises) : 1));
    for (let rises = 0; rises <= year; rises++)
      values[rises] = (p * ifAlive(rises + 1) + (1 - p) * ifAlive(rises)) / (1 + interest);
  }
  return at(values, 0);
}

/**
 * For each policy year, the cost of fixing its death rate at issue, as a share of that rate: the option's price at
 * strike 1 over the years before it. So the first year's is 0.
 */
export function mortalityGuaranteeCosts(option: RenewalOption, rates: Float64Array): number[] {
  return Array.from(rates, (_, yearsBefore) =>
    renewalOptionPrice({ ...option, strike: 1, level: 1 }, rates.subarray(0, yearsBefore)),
  );
}
