import { type CatalogueItem, type CatalogueKind, type Published, sameJson } from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';

type Row = Omit<CatalogueItem, 'publishedAt'> & { publishedAt: Date };

/** The versions of an item, latest first. */
async function itemVersions<Kind extends CatalogueKind>(
  sql: Sql,
  kind: Kind,
  id: string,
  only: { version?: number; limit?: number } = {},
): Promise<Published<Kind>[]> {
  const rows = await sql.$queryRaw<Row[]>`
    SELECT position, kind, id, version, published_at AS "publishedAt", published_by AS "publishedBy", content
    FROM catalogue_items
    WHERE kind = ${kind} AND id = ${id} AND version = coalesce(${only.version}::int, version)
    ORDER BY version DESC LIMIT ${only.limit}`;
  return rows.map((row) => ({ ...row, publishedAt: row.publishedAt.toISOString() }) as Published<Kind>);
}

/** One version of an item, by default the latest. */
export async function findItem<Kind extends CatalogueKind>(
  sql: Sql,
  kind: Kind,
  id: string,
  version?: number,
): Promise<Published<Kind> | undefined> {
  const [item] = await itemVersions(sql, kind, id, { version, limit: 1 });
  return item;
}

/** An error that names what the catalogue has instead. */
async function unknownItem(sql: Sql, kind: CatalogueKind, id: string, version?: number): Promise<InputError> {
  const rows = await sql.$queryRaw<{ id: string; version: number }[]>`
    SELECT id, max(version) AS version FROM catalogue_items WHERE kind = ${kind} GROUP BY id ORDER BY id = ${id} DESC, id LIMIT 20`;
  if (version !== undefined && rows[0]?.id === id)
    return new InputError({ code: 'unknown-version', kind, id, version, latest: rows[0].version }, kind);
  const others = rows.map((row) => row.id);
  return new InputError(
    others.length === 0
      ? { code: 'unknown-item.none-yet', kind, id }
      : { code: 'unknown-item', kind, id, others },
    kind,
  );
}

export async function requireItem<Kind extends CatalogueKind>(
  sql: Sql,
  kind: Kind,
  id: string,
  version?: number,
): Promise<Published<Kind>> {
  const item = await findItem(sql, kind, id, version);
  if (!item) throw await unknownItem(sql, kind, id, version);
  return item;
}

/** The versions of an item that must exist, latest first. */
export async function requireVersions<Kind extends CatalogueKind>(
  sql: Sql,
  kind: Kind,
  id: string,
): Promise<Published<Kind>[]> {
  const versions = await itemVersions(sql, kind, id);
  if (versions.length === 0) throw await unknownItem(sql, kind, id);
  return versions;
}

/** A repeat changes nothing. Other content under a known version is refused, because versions are immutable. */
export async function storeItems(sql: Sql, items: CatalogueItem[]): Promise<void> {
  const stored = await sql.$executeRaw`
    INSERT INTO catalogue_items (position, kind, id, version, published_at, published_by, content)
    SELECT * FROM jsonb_to_recordset(${JSON.stringify(items)}::jsonb)
      AS item (position int, kind text, id text, version int, "publishedAt" timestamptz, "publishedBy" text, content jsonb)
    ON CONFLICT DO NOTHING`;
  if (stored === items.length) return;
  for (const { position, kind, id, version, content } of items) {
    const known = await findItem(sql, kind as CatalogueKind, id, version);
    if (known?.position !== position || !sameJson(known.content, content)) {
      throw new InputError({ code: 'item-contradicted', kind, id, version, position });
    }
  }
}

export interface CatalogueReach {
  /** Every item up to this position is here. */
  complete: number;
  highest: number;
}

export async function catalogueReach(sql: Sql): Promise<CatalogueReach> {
  const [reach] = await sql.$queryRaw<CatalogueReach[]>`
    SELECT coalesce(max(position) FILTER (WHERE position = rank), 0) AS complete, coalesce(max(position), 0) AS highest
    FROM (SELECT position, row_number() OVER (ORDER BY position) AS rank FROM catalogue_items) ranked`;
  return reach ?? { complete: 0, highest: 0 };
}
