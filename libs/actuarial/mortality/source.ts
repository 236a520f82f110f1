import { InputError } from '#errors';
import type { Improvement, MakehamLaw, Mortality } from './death-rates.ts';
import type { MortalityTable, RatesByAge } from './table.ts';

/** A table of the catalogue, at a version or else its latest. */
export interface TableName {
  table?: string;
  version?: number;
}

/** How a product, basis or request names its mortality: by catalogue table, by law, or rate by rate. */
export interface MortalitySource extends TableName, Partial<MortalityTable>, Partial<MakehamLaw> {
  multiplier?: number;
  improvement?: TableName & Partial<RatesByAge> & Pick<Improvement, 'yearsToIssue'>;
}

export type TableLookup = (id: string, version: number | undefined) => MortalityTable;

/** By `tableKey`. Unlike a lookup, it can be sent to another thread. */
export type LoadedTables = Map<string, MortalityTable>;

/** The key of a table's version in `LoadedTables`. */
export const tableKey = (id: string, version: number | undefined): string => `${id}@${version ?? 'latest'}`;

/** A lookup over tables that are already loaded. It refuses any other. */
export function lookUpIn(tables: LoadedTables): TableLookup {
  return (id, version) => {
    const table = tables.get(tableKey(id, version));
    if (!table) throw new InputError({ code: 'unknown-table', id });
    return table;
  };
}

function improvementFrom({ improvement }: MortalitySource, lookUp: TableLookup): Improvement | undefined {
  if (!improvement) return undefined;
  const { startAge = 0, rates = [] } =
    improvement.table === undefined ? improvement : lookUp(improvement.table, improvement.version);
  return { startAge, rates, yearsToIssue: improvement.yearsToIssue };
}

/** The mortality that a source names: a catalogue table, or else Makeham's law, or else its own rates. */
export function mortalityFrom(source: MortalitySource, lookUp: TableLookup): Mortality {
  const { table, version, makeham, lastAge, startAge, rates, multiplier } = source;
  const improvement = improvementFrom(source, lookUp);
  if (table !== undefined) return { ...lookUp(table, version), multiplier, improvement };
  if (makeham && lastAge !== undefined) return { makeham, lastAge, multiplier, improvement };
  if (rates && startAge !== undefined) return { ...source, startAge, rates, improvement };
  throw new InputError({ code: 'mortality-source-incomplete' });
}
