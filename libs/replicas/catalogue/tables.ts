import {
  type LoadedTables,
  type MortalitySource,
  type TableLookup,
  type TableName,
  lookUpIn,
  tableKey,
} from '#actuarial';
import type { CatalogueContent, MortalityBySex, Published } from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';
import { requireItem } from './items.ts';

type TableContent = CatalogueContent<'table'>;

async function requireTable(
  sql: Sql,
  kind: TableContent['kind'],
  id: string,
  version: number | undefined,
): Promise<Published<'table'>> {
  const item = await requireItem(sql, 'table', id, version);
  if (item.content.kind !== kind)
    throw new InputError({ code: 'wrong-kind-of-table', id, held: item.content.kind, needed: kind });
  return item;
}

export async function fetchTables(sql: Sql, sources: MortalitySource[]): Promise<LoadedTables> {
  const tables: LoadedTables = new Map();
  const load = async (kind: TableContent['kind'], { table: id, version }: TableName = {}): Promise<void> => {
    if (id !== undefined)
      tables.set(tableKey(id, version), {
        ...(await requireTable(sql, kind, id, version)).content,
        name: id,
      });
  };
  for (const source of sources) {
    await load('mortality', source);
    await load('improvement', source.improvement);
  }
  return tables;
}

/** Fetches the catalogue tables that `sources` name, so that calculation can look them up without waiting. */
export async function loadTables(sql: Sql, sources: MortalitySource[]): Promise<TableLookup> {
  return lookUpIn(await fetchTables(sql, sources));
}

/** Fixes each table at its present version, so that a later import cannot change what was published. */
export async function pinTables(sql: Sql, mortality: MortalityBySex): Promise<MortalityBySex> {
  const pinned = async <Name extends TableName>(kind: TableContent['kind'], name: Name): Promise<Name> =>
    name.table === undefined
      ? name
      : { ...name, version: (await requireTable(sql, kind, name.table, name.version)).version };
  const pin = async ({
    improvement,
    ...source
  }: MortalityBySex['male']): Promise<MortalityBySex['male']> => ({
    ...(await pinned('mortality', source)),
    ...(improvement && { improvement: await pinned('improvement', improvement) }),
  });
  return { male: await pin(mortality.male), female: await pin(mortality.female) };
}
