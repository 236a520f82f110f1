import {
  type MortalityBySex,
  type Product,
  type TraditionalProduct,
  filedTableNames,
  mortalitySources,
} from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';
import { findItem, pinTables, requireItem } from '#replicas';
import { unpublishedProduct } from '#rules';
import { checkValues } from './check-values.ts';

/** The same document, with each table that it names by sex fixed at its present version. */
async function withPinnedTables<Document>(sql: Sql, document: Document): Promise<Document> {
  if (typeof document !== 'object' || document === null || Array.isArray(document)) return document;
  const fields: [string, unknown][] = [];
  for (const [name, value] of Object.entries(document) as [string, unknown][]) {
    const isBySex = name === 'mortality' && typeof value === 'object' && value !== null && 'male' in value;
    fields.push([
      name,
      await (isBySex ? pinTables(sql, value as MortalityBySex) : withPinnedTables(sql, value)),
    ]);
  }
  return Object.fromEntries(fields) as Document;
}

async function withPinnedFiledTables(sql: Sql, product: TraditionalProduct): Promise<TraditionalProduct> {
  const pinned = structuredClone(product);
  for (const name of filedTableNames(pinned))
    name.version = (await requireItem(sql, 'filed-table', name.table, name.version)).version;
  return pinned;
}

/**
 * A published version cannot change, so its tables and defaults are written into it,
 * and whatever would make its quotes fail is refused now.
 */
export async function prepareProduct(sql: Sql, draft: Product): Promise<Product> {
  const latest = (await findItem(sql, 'product', draft.id))?.content ?? draft;
  const { plan, currency } = latest;
  if (plan !== draft.plan || currency !== draft.currency)
    throw new InputError({ code: 'product-changes-kind', id: draft.id, plan, currency }, 'id');
  // A version has one set of rates, whenever a policy is sold.
  for (const { improvement } of mortalitySources(draft))
    if (improvement?.baseYear && !improvement.issueYear && !improvement.birthYear)
      throw new InputError({ code: 'improvement-needs-issue-year' }, 'mortality');
  const product = await withPinnedTables(sql, unpublishedProduct(draft).toPublish(latest));
  if (!('premiumBase' in product)) return product;
  const pinned = await withPinnedFiledTables(sql, product);
  await checkValues(sql, pinned);
  return pinned;
}
