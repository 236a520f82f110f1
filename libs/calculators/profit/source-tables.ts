import type { z } from 'zod';
import {
  type Amount,
  type Currency,
  type ProfitSources,
  type Projection,
  formatAmounts,
  fromFloat,
  profitValue,
  sourceValues,
  sumOf,
} from '#actuarial';
import type { ProfitBasis, profitTestOutput } from '#contracts';
import { amountText } from './report.ts';

/** Each part rounded, with what rounding leaves over put on the largest. */
function addingUpTo<Name extends string>(
  total: number,
  parts: Record<Name, number>,
  currency: Currency,
): Record<Name, string> {
  const names = Object.keys(parts) as Name[];
  const rounded = Object.fromEntries(
    names.map((name) => [name, fromFloat(parts[name], { currency })]),
  ) as Record<Name, Amount>;
  const largest = names.reduce((most, name) => (Math.abs(parts[name]) > Math.abs(parts[most]) ? name : most));
  const leftOver = fromFloat(total, { currency }).minus(sumOf(Object.values(rounded)));
  rounded[largest] = rounded[largest].plus(leftOver);
  return formatAmounts(rounded, currency);
}

export function sourceTables(
  projection: Projection,
  sources: ProfitSources[],
  { discountRate, capital }: ProfitBasis,
  currency: Currency,
): Pick<z.infer<typeof profitTestOutput>, 'sources' | 'npvBySource'> {
  const { npv, costOfCapital } = profitValue(projection, discountRate);
  const unlessMedical = projection.years[0]?.claimCost === undefined && { morbidity: undefined };
  const values = { ...sourceValues(projection, sources, discountRate), capital: -costOfCapital };
  return {
    sources: sources.map((parts, index) => {
      const profit = projection.years[index]?.profit ?? 0;
      return {
        year: index + 1,
        ...addingUpTo(profit, parts, currency),
        ...unlessMedical,
        profit: amountText(profit, currency),
      };
    }),
    npvBySource: {
      ...addingUpTo(npv, values, currency),
      ...unlessMedical,
      ...(!capital && { capital: undefined }),
    },
  };
}
