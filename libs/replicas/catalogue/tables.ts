import {
  type LoadedTables,
  type MortalitySource,
  type TableLookup,
  type TableName,
  filedTableName,
  lookUpIn,
  mortalityFrom,
  tableKey,
} from '#actuarial';
import { type MortalityBySex, type PublishedAnyTable, filedTableNames, mortalitySources } from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';
import { findItem, requireItem } from './items.ts';

type TableContent = PublishedAnyTable['content'];

/** The kind of item that has this id. No id is used by both. */
export async function itemKindOfTable(sql: Sql, id: string): Promise<'table' | 'factor-table'> {
  return (await findItem(sql, 'factor-table', id)) ? 'factor-table' : 'table';
}

async function requireTable(
  sql: Sql,
  kind: TableContent['kind'],
  id: string,
  version: number | undefined,
): Promise<PublishedAnyTable> {
  const item = await requireItem(sql, await itemKindOfTable(sql, id), id, version);
  if (item.content.kind !== kind)
    throw new InputError({ code: 'wrong-kind-of-table', id, held: item.content.kind, needed: kind });
  return item;
}

async function fetchTables(sql: Sql, sources: MortalitySource[]): Promise<LoadedTables> {
  const tables: LoadedTables = new Map();
  const load = async (kind: TableContent['kind'], { table: id, version }: TableName = {}): Promise<void> => {
    if (id !== undefined)
      tables.set(tableKey(id, version), {
        rates: [],
        ...(await requireTable(sql, kind, id, version)).content,
        name: id,
      });
  };
  for (const source of sources) {
    await load('mortality', source);
    await load('improvement', source.improvement);
    await load('selection', source.selection);
  }
  return tables;
}

/** Fetches the catalogue tables that `sources` name, so that calculation can look them up without waiting. */
export async function loadTables(sql: Sql, sources: MortalitySource[]): Promise<TableLookup> {
  return lookUpIn(await fetchTables(sql, sources));
}

/** Every table that a product, or a calculator's input, names: filed tables too. */
export async function fetchTablesOf(sql: Sql, ...documents: unknown[]): Promise<LoadedTables> {
  const tables = await fetchTables(sql, mortalitySources(documents));
  for (const { table: id, version } of documents.flatMap(filedTableNames)) {
    const { content } = await requireItem(sql, 'filed-table', id, version);
    tables.set(tableKey(filedTableName(id), version), { startAge: 0, rates: [], filed: content });
  }
  return tables;
}

/** Fixes each table at its present version, so that a later import cannot change what was published. */
export async function pinTables(sql: Sql, mortality: MortalityBySex): Promise<MortalityBySex> {
  const pinned = async <Name extends TableName>(kind: TableContent['kind'], name: Name): Promise<Name> =>
    name.table === undefined
      ? name
      : { ...name, version: (await requireTable(sql, kind, name.table, name.version)).version };
  const pin = async (given: MortalityBySex['male']): Promise<MortalityBySex['male']> => {
    const { improvement, selection, ...source } = given;
    // Parts that do not go together are refused now, and not when a policy is first valued.
    mortalityFrom(given, await loadTables(sql, [given]));
    return {
      ...(await pinned('mortality', source)),
      ...(improvement && { improvement: await pinned('improvement', improvement) }),
      ...(selection && { selection: await pinned('selection', selection) }),
    };
  };
  return { male: await pin(mortality.male), female: await pin(mortality.female) };
}
