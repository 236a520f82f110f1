import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type VersionRef, mortalitySources } from '#contracts';
import type { Sql } from '#platform';
import { type RatedProduct, rateProduct } from '#rules';
import { requireItem } from './items.ts';
import { loadTables } from './tables.ts';

const PRODUCTS_KEPT = 200;

/** Versions are immutable, so each is loaded once. */
@Injectable()
export class Products {
  private readonly loaded = new LRUCache<string, (RatedProduct | undefined)[]>({ max: PRODUCTS_KEPT });

  async version(sql: Sql, { id, version }: VersionRef): Promise<RatedProduct> {
    let product = this.loaded.get(id)?.[version];
    if (!product) {
      const { content } = await requireItem(sql, 'product', id, version);
      const tables = await loadTables(sql, mortalitySources(content));
      product = rateProduct({ id, version }, content, tables);
      this.loaded.set(id, Object.assign(this.loaded.get(id) ?? [], { [version]: product }));
    }
    return product;
  }
}
