import type { YieldPoint } from '../accounts/yield-curve.ts';
import { type Curve, at } from '../curve.ts';
import { impliedForwards } from '../scenarios/interest.ts';
import { type Economy, MOST_MONTHS, MOST_YEARS, type Stress } from './model.ts';

/** The effective rate in each year to come, as a fraction: flat, or the forwards of a curve of par yields. */
export function forwardsOf(interest: number | { points: YieldPoint[]; ultimateRate?: number }): Curve {
  return typeof interest === 'number'
    ? new Float64Array(MOST_YEARS).fill(interest)
    : impliedForwards(interest.points, MOST_YEARS, interest.ultimateRate);
}

/** What 1 has grown to by the start of each month k, at an effective rate for each year from the valuation date. */
export function growthByMonth(rateIn: (year: number) => number): Curve {
  const growth = new Float64Array(MOST_MONTHS);
  for (let year = 0, atAnniversary = 1; year < MOST_YEARS; year++) {
    const yearly = 1 + rateIn(year);
    const monthly = yearly ** (1 / 12);
    for (let month = 0, grown = atAnniversary; month < 12; month++, grown *= monthly)
      growth[12 * year + month] = grown;
    atAnniversary *= yearly;
  }
  return growth;
}

/** The value today of 1 in each month k, which is paid at its start or in its middle. */
export function monthlyDiscounts({ forwards, isMidMonth }: Economy, { interestShift = 0 }: Stress): Curve {
  const rateIn = (year: number): number => at(forwards, year) + interestShift;
  return growthByMonth(rateIn).map(
    (grown, month) => (isMidMonth ? (1 + rateIn(Math.floor(month / 12))) ** (-1 / 24) : 1) / grown,
  );
}

/** What an expense of 1 today costs in each month k: it is inflated by k/12 years. */
export function monthlyInflation({ inflation }: Economy, { inflationShift = 0 }: Stress): Curve {
  return growthByMonth(() => inflation + inflationShift);
}
