import { InputError } from '#errors';
import type { FiledTable } from '../filed/filed-tables.ts';
import type { Improvement, MakehamLaw, Mortality } from './death-rates.ts';
import type { GenerationalImprovement } from './factors.ts';
import type { MortalityTable, RatesByAge, RatesByYear } from './table.ts';

/** A table of the catalogue, at a version or else its latest. */
export interface TableName {
  table?: string;
  version?: number;
}

/** How a product, basis or request names its mortality: by catalogue table, by law, or rate by rate. */
export interface MortalitySource extends TableName, Partial<MortalityTable>, Partial<MakehamLaw> {
  multiplier?: number;
  improvement?: TableName & Partial<RatesByAge & GenerationalImprovement> & Pick<Improvement, 'yearsToIssue'>;
  selection?: TableName & Partial<RatesByYear>;
}

/** One by year has no `rates`, and nor has one that is `filed`. */
export type AnyTable = MortalityTable & Partial<RatesByYear> & { filed?: FiledTable };

export type TableLookup = (id: string, version: number | undefined) => AnyTable;

/** By `tableKey`. Unlike a lookup, it can be sent to another thread. */
export type LoadedTables = Map<string, AnyTable>;

/** The key of a table's version in `LoadedTables`. */
export const tableKey = (id: string, version: number | undefined): string => `${id}@${version ?? 'latest'}`;

/** Filed tables have ids of their own, so a lookup holds each under this name. */
export const filedTableName = (id: string): string => `filed-table/${id}`;

/** A lookup over tables that are already loaded. It refuses any other. */
export function lookUpIn(tables: LoadedTables): TableLookup {
  return (id, version) => {
    const table = tables.get(tableKey(id, version));
    if (!table) throw new InputError({ code: 'unknown-table', id });
    return table;
  };
}

function improvementFrom(
  { improvement }: MortalitySource,
  lookUp: TableLookup,
): Pick<Mortality, 'improvement' | 'generational'> {
  if (!improvement) return { improvement };
  const { table, version, yearsToIssue, baseYear, issueYear, birthYear } = improvement;
  const {
    startAge = 0,
    rates = [],
    startYear = 0,
    byYear,
  } = table === undefined ? improvement : lookUp(table, version);
  if (baseYear === undefined) {
    if (byYear) throw new InputError({ code: 'improvement-needs-base-year' });
    return { improvement: { startAge, rates, yearsToIssue } };
  }
  if (baseYear + 1 < startYear)
    throw new InputError({ code: 'improvement-year-missing', year: String(baseYear + 1) });
  // A scale by age alone is one column, which stands for every year.
  const scale = { startAge, startYear, byYear: byYear ?? rates.map((rate) => [rate]) };
  return { improvement: undefined, generational: { ...scale, baseYear, issueYear, birthYear } };
}

function selectionFrom({ selection }: MortalitySource, lookUp: TableLookup): RatesByYear | undefined {
  if (!selection) return undefined;
  const { startAge = 0, byYear = [] } =
    selection.table === undefined ? selection : lookUp(selection.table, selection.version);
  return { startAge, byYear };
}

function ratesFrom(source: MortalitySource, lookUp: TableLookup): MortalityTable | MakehamLaw {
  const { table, version, makeham, lastAge, startAge, rates } = source;
  if (table !== undefined) return lookUp(table, version);
  if (makeham && lastAge !== undefined) return { makeham, lastAge };
  if (rates && startAge !== undefined) return { ...source, startAge, rates };
  throw new InputError({ code: 'mortality-source-incomplete' });
}

/** The mortality that a source names: a catalogue table, or else Makeham's law, or else its own rates. */
export function mortalityFrom(source: MortalitySource, lookUp: TableLookup): Mortality {
  const improvement = improvementFrom(source, lookUp);
  const selection = selectionFrom(source, lookUp);
  const rates = ratesFrom(source, lookUp);
  if (selection && 'select' in rates && rates.select)
    throw new InputError({ code: 'selection-on-select-table' });
  return { ...rates, multiplier: source.multiplier, ...improvement, selection };
}
