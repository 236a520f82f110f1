import {
  Amount,
  type Currency,
  ZERO,
  formatAmount,
  formatAmounts,
  fromFloat,
  sampleQuantile,
  tailCount,
  toFloat,
} from '#actuarial';
import type { CapitalDistribution, ScenarioResult } from '#contracts';

const MOST_BINS = 40;
const WORST_SHOWN = 10;
const LEVELS = [0.5, 0.75, 0.9, 0.95, 0.99];

/** The smallest of 1, 2, 5, 10, 20… that covers the range in few enough bins. */
function binWidth(range: Amount): Amount {
  const least = Amount.max(1, range.dividedBy(MOST_BINS));
  const power = new Amount(10).pow(least.e);
  return power.times([1, 2, 5].find((step) => power.times(step).gte(least)) ?? 10);
}

export function distributionOf(
  results: ScenarioResult[],
  cteLevel: number,
  currency: Currency,
): CapitalDistribution {
  const worstFirst = results.toSorted((a, b) => new Amount(b.requirement).comparedTo(a.requirement));
  const requirements = worstFirst.map(({ requirement }) => new Amount(requirement));
  const tailSize = tailCount(results.length, cteLevel);

  const [highest = ZERO, lowest = ZERO] = [requirements[0], requirements.at(-1)];
  const width = binWidth(highest.minus(lowest));
  const start = lowest.dividedBy(width).floor().times(width);
  const places = requirements.map((requirement) =>
    requirement.minus(start).dividedToIntegerBy(width).toNumber(),
  );
  const bins = Array.from({ length: Math.max(0, ...places) + 1 }, (_, bin) => ({
    ...formatAmounts({ from: start.plus(width.times(bin)), to: start.plus(width.times(bin + 1)) }, currency),
    scenarios: places.filter((place) => place === bin).length,
    inTail: places.slice(0, tailSize).filter((place) => place === bin).length,
  }));

  const ascending = Float64Array.from(requirements, toFloat).reverse();
  return {
    bins,
    percentiles: LEVELS.map((level) => ({
      level,
      requirement: formatAmount(fromFloat(sampleQuantile(ascending, level).value, { currency }), currency),
    })),
    tail: { scenarios: tailSize, worst: worstFirst.slice(0, Math.min(tailSize, WORST_SHOWN)) },
  };
}
