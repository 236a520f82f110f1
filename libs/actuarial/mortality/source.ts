import { InputError } from '../input-error.ts';
import type { Improvement, MakehamLaw, Mortality } from './death-rates.ts';
import type { MortalityTable } from './table.ts';

/** How a product, basis or request names its mortality: by catalogue table, by law, or rate by rate. */
export interface MortalitySource extends Partial<MortalityTable>, Partial<MakehamLaw> {
  table?: string;
  version?: number;
  multiplier?: number;
  improvement?: Improvement;
}

export type TableLookup = (id: string, version: number | undefined) => MortalityTable;

export function mortalityFrom(source: MortalitySource, lookUp: TableLookup): Mortality {
  const { table, version, makeham, lastAge, startAge, rates, multiplier, improvement } = source;
  if (table !== undefined) return { ...lookUp(table, version), multiplier, improvement };
  if (makeham && lastAge !== undefined) return { makeham, lastAge, multiplier, improvement };
  if (rates && startAge !== undefined) return { ...source, startAge, rates };
  throw new InputError('Mortality needs a table, makeham with lastAge, or rates with startAge.');
}
