import { type RatingCell, levelsOf, pooledCells, totalOf } from './cells.ts';

/** How mixed a group is, where each life claims with chance q or not at all. */
type Impurity = (q: number) => number;

const variance: Impurity = (q) => q * (1 - q);
const entropyBits: Impurity = (q) =>
  q === 0 || q === 1 ? 0 : -q * Math.log2(q) - (1 - q) * Math.log2(1 - q);

function meanImpurity(groups: { exposure: number; claims: number }[], impurity: Impurity): number {
  const weighted = totalOf(groups, ({ exposure, claims }) => exposure * impurity(claims / exposure));
  return weighted / totalOf(groups, ({ exposure }) => exposure);
}

export interface RankedFactor {
  factor: string;
  varianceRank: number;
  gainRank: number;
  withinVariance: number;
  betweenVariance: number;
  gainBits: number;
  /** Pearson's, for the hypothesis that all levels share one rate. */
  chiSquare: number;
  degreesOfFreedom: number;
}

/**
 * The undivided variance and entropy of claiming, per life, and the factors with the best first. The best leaves the
 * least variance within its levels; `gainRank` ranks by information gained instead, as ID3 does. Claims are counts.
 */
export function rankFactors(
  cells: RatingCell[],
  factors: string[],
): { variance: number; entropyBits: number; ranking: RankedFactor[] } {
  const whole = pooledCells(cells);
  const undivided = {
    variance: meanImpurity([whole], variance),
    entropyBits: meanImpurity([whole], entropyBits),
  };
  const splits = factors.map((factor) => {
    const levels = levelsOf(cells, factor);
    const withinVariance = meanImpurity(levels, variance);
    const betweenVariance = Math.max(0, undivided.variance - withinVariance);
    return {
      factor,
      withinVariance,
      betweenVariance,
      gainBits: Math.max(0, undivided.entropyBits - meanImpurity(levels, entropyBits)),
      chiSquare: betweenVariance && (whole.exposure * betweenVariance) / undivided.variance,
      degreesOfFreedom: levels.length - 1,
    };
  });
  const ranking = splits.map((split) => ({
    ...split,
    varianceRank: 1 + splits.filter((other) => other.betweenVariance > split.betweenVariance).length,
    gainRank: 1 + splits.filter((other) => other.gainBits > split.gainBits).length,
  }));
  return { ...undivided, ranking: ranking.toSorted((a, b) => a.varianceRank - b.varianceRank) };
}
