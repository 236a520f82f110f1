import {
  type Basis,
  InputError,
  type MortalitySource,
  type MortalityTable,
  type TableLookup,
  mortalityFrom,
} from '#actuarial';
import type { MortalityBySex, Sex, VersionRef } from '#contracts';
import type { Sql } from '#platform';
import { requireItem } from './items.ts';

/** Fetches the catalogue tables that `sources` name, so that calculation can look them up without waiting. */
export async function loadTables(sql: Sql, sources: MortalitySource[]): Promise<TableLookup> {
  const tables = new Map<string, MortalityTable>();
  const keyOf = (id: string, version: number | undefined): string => `${id}@${version ?? 'latest'}`;
  for (const { table: id, version } of sources) {
    if (id === undefined || tables.has(keyOf(id, version))) continue;
    const { content } = await requireItem(sql, 'table', id, version);
    tables.set(keyOf(id, version), { ...content, name: id });
  }
  return (id, version) => {
    const table = tables.get(keyOf(id, version));
    if (!table) throw new InputError(`The catalogue has no table "${id}".`);
    return table;
  };
}

/** Fixes each table at its present version, so that a later import cannot change what was published. */
export async function pinTables(sql: Sql, mortality: MortalityBySex): Promise<MortalityBySex> {
  const pin = async (source: MortalityBySex['male']): Promise<MortalityBySex['male']> => {
    if (source.table === undefined) return source;
    const { version } = await requireItem(sql, 'table', source.table, source.version);
    return { ...source, version };
  };
  return { male: await pin(mortality.male), female: await pin(mortality.female) };
}

export function tableRef({ table: id, version }: MortalitySource): VersionRef | undefined {
  return id === undefined || version === undefined ? undefined : { id, version };
}

export function basisFor(
  { mortality, interest, deathTiming }: Omit<Basis, 'mortality'> & { mortality: MortalityBySex },
  sex: Sex,
  tables: TableLookup,
): Basis {
  return { mortality: mortalityFrom(mortality[sex], tables), interest, deathTiming };
}
