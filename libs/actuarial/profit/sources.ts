import { at } from '../curve.ts';
import { profitValue } from './measures.ts';
import { type ExpectedYear, type ProjectedYear, type Projection, interestEarned } from './projection.ts';

const PROFIT_SOURCES = ['expense', 'mortality', 'morbidity', 'interest', 'surrender', 'reserve'] as const;
export type ProfitSources = Record<(typeof PROFIT_SOURCES)[number], number>;

function sourcesOfYear(
  row: ProjectedYear,
  opening: number,
  dying: number,
  expected: ExpectedYear,
): ProfitSources {
  const { deathBenefit, reserve, cashValue } = row;
  const { interest: rate, deathRate, deathTiming, lapseRate = 0, claims = 0 } = expected;
  const leaving = (1 - deathRate) * lapseRate;
  const deaths = deathRate * deathBenefit;
  const interestOn = (held: number): number => interestEarned(held, rate, { deaths, claims }, deathTiming);
  const needed = deaths + claims + leaving * cashValue + (1 - deathRate - leaving) * reserve;
  const netPremium = expected.netPremium ?? (needed - interestOn(0)) / (1 + rate) - opening;
  const required = interestOn(opening + netPremium);
  const claimExpenses = row.deaths - dying * deathBenefit;
  return {
    expense: row.premium - netPremium - row.expenses - claimExpenses,
    mortality: (deathRate - dying) * (deathBenefit - reserve),
    morbidity: claims - row.hospitalClaims,
    interest: row.interest - row.bondLoss - required,
    surrender: ((1 - dying) * row.lapseRate - leaving) * (reserve - cashValue),
    reserve: opening + netPremium + required - needed,
  };
}

/**
 * Each year's profit by source, in currency units per policy that starts it: what happened, against what the reserve
 * expects. `reserve` is what a floor or a stricter method takes beyond the recursion. None is a remainder, and they add
 * up to the profit. `otherwise` gives the expectations of a year that has none of its own.
 */
export function profitSources(
  { years, openingReserve }: Projection,
  deathRates: Float64Array,
  otherwise: (year: number) => ExpectedYear,
): ProfitSources[] {
  return years.map((row, index) =>
    sourcesOfYear(
      row,
      years[index - 1]?.reserve ?? openingReserve,
      at(deathRates, index),
      row.expected ?? otherwise(row.year),
    ),
  );
}

/** Each source's present value at issue, per policy issued and before capital. The acquisition cost is an expense. */
export function sourceValues(
  projection: Projection,
  sources: ProfitSources[],
  discountRate: number,
): ProfitSources {
  const values = PROFIT_SOURCES.map((name) => {
    const alone = {
      acquisitionCost: name === 'expense' ? projection.acquisitionCost : 0,
      openingReserve: name === 'reserve' ? projection.openingReserve : 0,
      openingCapital: 0,
      years: projection.years.map((row, index) => ({
        ...row,
        profit: sources[index]?.[name] ?? 0,
        capitalReleased: 0,
      })),
    };
    return [name, profitValue(alone, discountRate).npv];
  });
  return Object.fromEntries(values) as ProfitSources;
}
