import { setImmediate } from 'node:timers/promises';
import { type CalendarMonth, monthAfter } from '#actuarial';
import { FLOW_FIGURES, type PROJECTION_TABLES, type ProjectedTotal } from '#contracts';
import type { Cell, Sheet, SheetColumn } from '#intake';
import type { Sql } from '#platform';
import {
  type GrossPremiumValuation,
  type GroupFlows,
  coversExpected,
  flowFiguresOf,
  grossPremiumValuation,
  groupNamed,
} from '#rules';
import { type CoverSpan, policiesIn, readCurrencies, valuationsOf, valuesIn } from './figures.ts';
import type { ProjectionRow, RunTerms } from './projection-record.ts';
import { type StoredShard, readGroups, readShard } from './stored-flows.ts';

const VALUATION = [...FLOW_FIGURES, 'grossPremiumReserve', 'reserveHeld', 'shortfall'];
const BATCH_POLICIES = 500;

const columnsOf = (texts: string[], numbers: readonly string[]): SheetColumn[] => [
  ...texts.map((header) => ({ header, kind: 'text' as const })),
  ...numbers.map((header) => ({ header, kind: 'number' as const })),
];

const cellsOf = ({
  presentValues,
  grossPremiumReserve,
  reserveHeld,
  shortfall,
}: GrossPremiumValuation): Cell[] => [
  ...FLOW_FIGURES.map((name) => presentValues[name]),
  grossPremiumReserve,
  reserveHeld,
  shortfall,
];

/** The tables of a completed run, under the stresses at `chosen`. Their rows are read as they are written. */
export class ProjectionSheets {
  constructor(
    private readonly sql: Sql,
    private readonly run: ProjectionRow,
    private readonly terms: RunTerms,
    private readonly chosen: number[],
  ) {}

  sheet(table: (typeof PROJECTION_TABLES)[number]): Sheet {
    const { groupBy } = this.terms;
    const groups = (): AsyncIterable<GroupFlows> => readGroups(this.sql, this.run.serial);
    switch (table) {
      case 'totals':
        return this.values('Totals', [], this.currencies());
      case 'groups':
        return this.values('Groups', groupBy, groups());
      case 'months':
        return this.months('Months', [], this.currencies());
      case 'group-months':
        return this.months('Months by group', groupBy, groups());
      case 'policies':
        return this.listed('Policies', [], policiesIn);
      case 'covers':
        return this.listed('Covers', ['cover'], ({ covers }) =>
          covers.map((_, first) => ({ first, end: first + 1 })),
        );
    }
  }

  private async *currencies(): AsyncGenerator<GroupFlows> {
    yield* await readCurrencies(this.sql, this.run.serial);
  }

  private values(name: string, keys: string[], groups: AsyncIterable<GroupFlows>): Sheet {
    const { terms, chosen } = this;
    async function* rows(): AsyncGenerator<Cell[][]> {
      for await (const group of groups) {
        const { values } = groupNamed(group.name);
        const rowOf = (total: ProjectedTotal): Cell[] => [
          total.currency,
          ...values,
          total.stress,
          total.covers,
          ...cellsOf(total),
        ];
        yield valuationsOf(group, terms)
          .filter((_, stress) => chosen.includes(stress))
          .map(rowOf);
      }
    }
    return {
      name,
      columns: columnsOf(['currency', ...keys, 'stress'], ['covers', ...VALUATION]),
      rows: rows(),
    };
  }

  /** Month 0 is the policy month that begins in the calendar month after the valuation's. */
  private months(name: string, keys: string[], groups: AsyncIterable<GroupFlows>): Sheet {
    const { terms, chosen } = this;
    const first: CalendarMonth = monthAfter(this.run.valued.month, 1);
    async function* rows(): AsyncGenerator<Cell[][]> {
      for await (const { name: group, flows } of groups) {
        const { currency, values } = groupNamed(group);
        for (const stress of chosen)
          yield Array.from({ length: flows.months(stress) }, (_, month) => {
            const inMonth = flows.inMonth(stress, month);
            const figures = flowFiguresOf(inMonth, currency);
            const when = [terms.stressNames[stress], monthAfter(first, month), month];
            return [
              currency,
              ...values,
              ...when,
              coversExpected(inMonth),
              ...FLOW_FIGURES.map((item) => figures[item]),
            ];
          });
      }
    }
    return {
      name,
      columns: columnsOf(
        ['currency', ...keys, 'stress', 'calendarMonth'],
        ['month', 'inForce', ...FLOW_FIGURES],
      ),
      rows: rows(),
    };
  }

  private listed(name: string, keys: [] | ['cover'], spansIn: (shard: StoredShard) => CoverSpan[]): Sheet {
    const { sql, run, terms, chosen } = this;
    function rowsOf(shard: StoredShard, span: CoverSpan): Cell[][] {
      const { policyNumber, id, product, group = '' } = shard.covers[span.first] ?? {};
      const { currency } = groupNamed(group);
      return chosen.map((stress) => {
        const { values, held } = valuesIn(shard, span, stress);
        const figures = cellsOf(grossPremiumValuation(values, held, currency));
        return [
          policyNumber,
          ...keys.map(() => id),
          product,
          currency,
          terms.stressNames[stress],
          ...figures,
        ];
      });
    }
    async function* rows(): AsyncGenerator<Cell[][]> {
      for (let number = 0; number < run.shardsTotal; number++) {
        const shard = await readShard(sql, run.serial, number);
        const spans = spansIn(shard);
        for (let first = 0; first < spans.length; first += BATCH_POLICIES) {
          yield spans.slice(first, first + BATCH_POLICIES).flatMap((span) => rowsOf(shard, span));
          await setImmediate();
        }
      }
    }
    return {
      name,
      columns: columnsOf(['policy', ...keys, 'product', 'currency', 'stress'], VALUATION),
      rows: rows(),
    };
  }
}
