import { tidyRate } from '../accounts/yield-curve.ts';
import { type YieldDay, firstYearOfAverages, statutoryRate, yieldAverages } from '../carvm/valuation-rate.ts';

/** The factors of the US laws that set a year's interest rates for life insurance. */
export interface LifeRateLaw {
  /** By the longest guarantee that each applies to, shortest first. The last has no limit. */
  weights: { upToYears?: number; weight: number }[];
  base: number;
  /** The reference rate above this has half the weight. */
  halvedAbove: number;
  step: number;
  /** Last year's rate stays while the formula's is nearer to it than this. */
  carryOver: number;
  /** The year of issue from which rates are carried over. */
  firstYear: number;
  /** The nonforfeiture rate, as a multiple of the valuation rate. */
  nonforfeitureShare: number;
}

/** A year's published valuation rates, one for each of the law's weights. */
export interface DeclaredLifeRates {
  year: number;
  rates: number[];
}

export interface LifeRates {
  year: number;
  /** The year from which rates were carried over. */
  since: number;
  /** Absent where the year's rates are declared, as `computed` is. */
  referenceRate?: number;
  rates: { upToYears?: number; computed?: number; valuation: number; nonforfeiture: number }[];
}

/**
 * The yearly valuation and nonforfeiture rates, as fractions, for life insurance issued in `year`. The reference rate is
 * the lesser mean yield to June of the year before. Rates are carried over from the latest declared year, or else from
 * the first that the law and the series allow. A nonforfeiture rate rounds up on a tie.
 */
export function lifeRates(
  { series, law, declared = [] }: { series: string; law: LifeRateLaw; declared?: DeclaredLifeRates[] },
  yields: YieldDay[],
  year: number,
): LifeRates {
  const [known] = declared.filter((one) => one.year <= year).sort((a, b) => b.year - a.year);
  const since = known?.year ?? Math.min(year, Math.max(law.firstYear, firstYearOfAverages(yields) + 1));
  const references: number[] = [];
  for (let issued = known ? since + 1 : since; issued <= year; issued++) {
    const { average12, average36 } = yieldAverages(series, yields, issued - 1, issued);
    references.push(Math.min(average12, average36));
  }
  const rates = law.weights.map(({ upToYears, weight }, band) => {
    const chain = references.map((reference) => statutoryRate(law, weight, reference).rate);
    const valuation = [...(known?.rates.slice(band, band + 1) ?? []), ...chain].reduce((last, rate) =>
      tidyRate(Math.abs(rate - last)) < law.carryOver ? last : rate,
    );
    const steps = Math.round(tidyRate((law.nonforfeitureShare * valuation) / law.step));
    return { upToYears, computed: chain.at(-1), valuation, nonforfeiture: tidyRate(steps * law.step) };
  });
  return { year, since, referenceRate: references.at(-1), rates };
}
