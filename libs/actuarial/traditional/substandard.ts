import type { Basis } from './basis.ts';

/** The terms on which an impaired life was accepted. */
export interface Substandard {
  /** An extra premium a year, for each 1,000 of the sum. It builds no value. */
  extraPerThousand?: number;
  /** A multiplier of the rate of claim: of mortality, or of medical cover's claim costs. */
  rating?: number;
  /** The share of the death benefit in each of the first policy years. Premiums and values stay the standard ones. */
  reducedBenefit?: number[];
}

type Covered = { substandard?: Substandard; claimCosts?: object };

/** Any basis, as it applies to a rated cover. More deaths would only make medical cover cheaper, so its claims are rated. */
export function ratedBasis({ substandard, claimCosts }: Covered, basis: Basis): Basis {
  const rating = substandard?.rating;
  if (rating === undefined) return basis;
  const { mortality, claimCostMultiplier = 1 } = basis;
  return claimCosts
    ? { ...basis, claimCostMultiplier: rating * claimCostMultiplier }
    : { ...basis, mortality: { ...mortality, multiplier: rating * (mortality.multiplier ?? 1) } };
}

/** What a cover's rating multiplies its rates of death by. That of medical cover is on its claims. */
export const deathRating = ({ substandard, claimCosts }: Covered): number =>
  claimCosts ? 1 : (substandard?.rating ?? 1);

/** The extra premium for a year, per unit of sum. */
export const extraPerSum = ({ substandard }: Covered): number => (substandard?.extraPerThousand ?? 0) / 1000;
