import type { PresentValues } from '../traditional/present-values.ts';
import { netLevelReserve } from '../traditional/reserves.ts';
import type { ReserveCurve } from '../traditional/statutory-reserve.ts';
import type { CrvmPremiums } from './premiums.ts';

export const RESERVE_TIMINGS = ['mean', 'mid-terminal'] as const;
export type ReserveTiming = (typeof RESERVE_TIMINGS)[number];

/** Terminal reserves per unit of sum, not floored, on a net premium for the first year and another for later ones. */
function crvmCurve(values: PresentValues, first: number, later: number): ReserveCurve {
  return {
    values,
    reserveAt: (year) => netLevelReserve(values, year, later) + (year === 0 ? later - first : 0),
    premiumIn: (year) => (year >= values.payingYears ? 0 : year === 0 ? first : later),
  };
}

/**
 * The reserve per unit of sum all through policy year `yearsGone` + 1: half the terminal reserves at its two ends, each
 * at least `least`, and for a mean reserve half the year's net premium.
 */
export function midYearReserve(
  curve: ReserveCurve,
  timing: ReserveTiming,
  yearsGone: number,
  least = 0,
): number {
  const terminals =
    Math.max(least, curve.reserveAt(yearsGone)) + Math.max(least, curve.reserveAt(yearsGone + 1));
  return (terminals + (timing === 'mean' ? curve.premiumIn(yearsGone) : 0)) / 2;
}

/** The net premiums per unit of sum for the time from `from` to `to`, in policy years. It is 0 unless `to` is later. */
export function netPremiumsBetween({ premiumIn }: ReserveCurve, from: number, to: number): number {
  let sum = 0;
  for (let year = Math.floor(from); year < to; year++)
    sum += premiumIn(year) * Math.max(0, Math.min(to, year + 1) - Math.max(from, year));
  return sum;
}

export interface CrvmReserve {
  /** The terminal reserves behind `basic`. */
  basicCurve: ReserveCurve;
  /** The same, with the gross premium wherever it is the lower. */
  curve: ReserveCurve;
  /** Both are per unit of sum, and at least 0. */
  basic: number;
  deficiency: number;
}

/**
 * The CRVM reserve of policy year `yearsGone` + 1, and the deficiency reserve: what it rises by on the `gross` premium.
 * `premiums` are absent where none is to come, as after a single premium.
 */
export function crvmReserve(
  values: PresentValues,
  premiums: (CrvmPremiums & { gross: number }) | undefined,
  timing: ReserveTiming,
  yearsGone: number,
): CrvmReserve {
  const { firstYear = 0, modified = 0, gross = 0 } = premiums ?? {};
  const basicCurve = crvmCurve(values, firstYear, modified);
  const curve = crvmCurve(values, Math.min(firstYear, gross), Math.min(modified, gross));
  const basic = midYearReserve(basicCurve, timing, yearsGone);
  const deficiency = Math.max(0, midYearReserve(curve, timing, yearsGone) - basic);
  return { basicCurve, curve, basic, deficiency };
}
