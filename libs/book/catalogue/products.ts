import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type CalendarDate, InputError } from '#actuarial';
import { type Published, type VersionRef, mortalitySources } from '#contracts';
import type { Sql } from '#platform';
import { itemVersions, requireItem, unknownItem } from './items.ts';
import { RatedProduct } from './rated-product.ts';
import { loadTables } from './tables.ts';

const PRODUCTS_KEPT = 200;

/** Chooses among a product's versions for a policy issued on a date. */
export type VersionChooser = (issueDate: CalendarDate) => VersionRef;

export async function versionChooser(sql: Sql, id: string, lastPosition = Infinity): Promise<VersionChooser> {
  const versions: Published<'product'>[] = (await itemVersions(sql, 'product', id)).filter(
    ({ position }) => position <= lastPosition,
  );
  if (versions.length === 0) throw await unknownItem(sql, 'product', id);
  return (issueDate) => {
    const onSale = versions.find(({ content }) => (content.salesFrom ?? '') <= issueDate);
    if (onSale) return { id, version: onSale.version };
    const [earliest] = versions.map(({ content }) => content.salesFrom).sort();
    throw new InputError(
      `The product "${id}" was not on sale on ${issueDate}. It is sold from ${String(earliest)}.`,
      'issueDate',
    );
  };
}

/** Versions are immutable, so each is loaded once. */
@Injectable()
export class Products {
  private readonly loaded = new LRUCache<string, (RatedProduct | undefined)[]>({ max: PRODUCTS_KEPT });

  cached({ id, version }: VersionRef): RatedProduct | undefined {
    return this.loaded.get(id)?.[version];
  }

  async version(sql: Sql, { id, version }: VersionRef): Promise<RatedProduct> {
    let product = this.cached({ id, version });
    if (!product) {
      const { content } = await requireItem(sql, 'product', id, version);
      const tables = await loadTables(sql, mortalitySources(content));
      product = new RatedProduct({ id, version }, content, tables);
      this.loaded.set(id, Object.assign(this.loaded.get(id) ?? [], { [version]: product }));
    }
    return product;
  }
}
