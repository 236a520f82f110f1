import { InputError } from '#errors';
import { type YieldPoint, yieldAt } from '../accounts/yield-curve.ts';
import { at } from '../curve.ts';
import type { Random } from '../simulation/random.ts';

/** Vasicek's model. `speed` and `volatility` are yearly. */
export interface MeanReversion {
  start: number;
  level: number;
  speed: number;
  volatility: number;
  floor: number;
}

export type InterestModel = number | { points: YieldPoint[] } | MeanReversion;

/**
 * The one-year forward rate for each of `years`, as a fraction, from a curve of par yields with yearly coupons. The
 * last holds beyond the longest tenor, unless there is an `ultimateRate`.
 */
export function impliedForwards(points: YieldPoint[], years: number, ultimateRate?: number): Float64Array {
  let [discount, annuity, forward] = [1, 0, points.at(-1)?.rate ?? 0];
  return new Float64Array(years).map((_, year) => {
    const par = yieldAt(points, 12 * (year + 1));
    if (par === undefined) return ultimateRate ?? forward;
    const next = (1 - par * annuity) / (1 + par);
    if (!(next > 0)) throw new InputError({ code: 'curve-too-steep', years: year + 1 });
    [forward, discount, annuity] = [discount / next - 1, next, annuity + next];
    return forward;
  });
}

/**
 * The effective yearly rate that holds in each month: flat, a curve's forwards, or exact monthly steps of Vasicek's
 * model. The floor applies to the rate given, not to the process.
 */
export function interestPath(model: InterestModel, months: number, random: Random): Float64Array {
  const path = new Float64Array(months);
  if (typeof model === 'number') return path.fill(model);
  if ('points' in model) {
    const forwards = impliedForwards(model.points, Math.ceil(months / 12));
    return path.map((_, month) => at(forwards, Math.floor(month / 12)));
  }
  const { level, speed, volatility, floor } = model;
  const kept = Math.exp(-speed / 12);
  const spread = volatility * Math.sqrt((1 - kept ** 2) / (2 * speed));
  for (let month = 0, rate = model.start; month < months; month++) {
    path[month] = Math.max(floor, rate);
    rate = level + (rate - level) * kept + spread * random.normal();
  }
  return path;
}

/** The value today of 1 at the end of each month, from the effective yearly rate in each month. Index 0 is today. */
export function discountFactors(rates: Float64Array): Float64Array {
  const factors = new Float64Array(rates.length + 1).fill(1);
  let monthly = 1;
  rates.forEach((rate, month) => {
    if (rate !== rates[month - 1]) monthly = (1 + rate) ** (-1 / 12);
    factors[month + 1] = at(factors, month) * monthly;
  });
  return factors;
}
