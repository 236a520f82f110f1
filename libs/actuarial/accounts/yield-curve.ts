import { settledUnits } from '../money/money.ts';

export interface YieldPoint {
  months: number;
  rate: number;
}

/** The yearly yield at a term, as a fraction: linear between tenors, and level below the shortest. There is no yield beyond the longest. */
export function yieldAt(points: YieldPoint[], months: number): number | undefined {
  const above = points.findIndex((point) => point.months >= months);
  const [lower, upper] = [points[above - 1], points[above]];
  if (!upper || !lower || upper.months === months) return upper?.rate;
  const share = (months - lower.months) / (upper.months - lower.months);
  return tidyRate(lower.rate + share * (upper.rate - lower.rate));
}

/** A rate to 12 places. That drops the float residue of adding rates, so that one can be shown and stored as it is used. */
export function tidyRate(rate: number): number {
  const units = settledUnits(rate * 1e12, 'half-up');
  // Text is slow, so it decides only where a float cannot.
  return units ? units / 1e12 : Number(rate.toFixed(12));
}
