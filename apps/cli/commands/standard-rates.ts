import type { Command } from 'commander';
import type { StandardRateTable } from '#contracts';
import { route } from '../api/api.ts';
import { facts, sections, table } from '../output/layout.ts';
import { percent, warnings } from '../output/phrases.ts';
import { calls, wholeNumber } from './action.ts';

type Period = StandardRateTable['periods'][number];

const RATES = ['rateInForce', 'trigger', 'computed', 'declared', 'rate'] as const;
const MEANS = ['shortAverage', 'longAverage', 'baseRate'] as const;

function rowOf(period: Period): Partial<Record<keyof Period | 'note', string>> {
  const { appliesFrom, baseDate, rateInForce, computed, declared, rate } = period;
  const shown = (
    names: readonly (typeof RATES | typeof MEANS)[number][],
    text: (value: number) => string,
  ): object =>
    Object.fromEntries(
      names.map((name) => [name, period[name] === undefined ? undefined : text(period[name])]),
    );
  const notes = [
    rate === undefined && 'unknown',
    rate !== undefined && rateInForce !== undefined && rate !== rateInForce && 'changed',
    computed !== undefined && declared !== undefined && computed !== declared && 'overridden',
  ];
  return {
    appliesFrom,
    baseDate,
    ...shown(MEANS, (mean) => `${(Math.round(1e5 * mean) / 1000).toFixed(3)}%`),
    ...shown(RATES, percent),
    note: notes.filter(Boolean).join(', '),
  };
}

/** Of each run of reviews that lack something, only the first is explained. */
function describeHistory({ contracts, series, periods }: StandardRateTable): string {
  const figures = Object.fromEntries([...MEANS, ...RATES].map((name) => [name, 'figure']));
  return sections(
    facts({ contracts, series }),
    table<'appliesFrom' | 'baseDate' | 'note'>(periods.map(rowOf), {
      appliesFrom: 'text',
      baseDate: 'text',
      ...figures,
      note: 'text',
    }),
    warnings(
      periods.flatMap(({ appliesFrom, lacking }, index) =>
        lacking && !periods[index - 1]?.lacking ? [`${appliesFrom}: ${lacking}`] : [],
      ),
    ),
  );
}

export function defineStandardRates(noun: Command): void {
  calls<StandardRateTable, { basis?: string; basisVersion?: number; series?: string }>(
    noun
      .command('standard-rates')
      .description("list the history of Japan's standard rate, computed beside declared")
      .argument(
        '<contracts>',
        'level-premium, single-premium-whole-life, single-premium-endowment or single-premium-usd',
      )
      .option('--basis <id>', "take its formulas, declared rates and series, in place of Hoken's own")
      .option('--basis-version <version>', 'by default the latest', wholeNumber)
      .option('--series <id>', 'the imported yields'),
    async ({ api, args: [contracts], options: { basis, basisVersion, series } }) =>
      api.get(route`reserving/standard-rates/${contracts}`, {
        ...{ basis, version: basisVersion, series },
        minCataloguePosition: await api.cataloguePosition(),
      }),
    describeHistory,
  );
}
