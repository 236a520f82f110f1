/** The part of a rate from the band before up to `upTo` counts by `weight`. The last band has no end. */
export interface RateBand {
  upTo?: number | undefined;
  weight: number;
}

/** A yearly rate, sliced from 0 into the bands and weighted. A rate below 0 lies in the band that holds it. */
export function weightedByBands(bands: RateBand[], rate: number): number {
  return bands.reduce((sum, { upTo = Infinity, weight }, index) => {
    const from = bands[index - 1]?.upTo ?? -Infinity;
    const within = (value: number): number => Math.min(upTo, Math.max(from, value));
    return sum + weight * (within(rate) - within(0));
  }, 0);
}
