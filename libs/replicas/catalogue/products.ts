import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { lookUpIn } from '#actuarial';
import type { VersionRef } from '#contracts';
import type { Sql } from '#platform';
import { type RatedProduct, rateProduct } from '#rules';
import { requireItem } from './items.ts';
import { fetchTablesOf } from './tables.ts';

const PRODUCTS_KEPT = 200;

/** Versions are immutable, so each is loaded once. */
@Injectable()
export class Products {
  private readonly loaded = new LRUCache<string, (RatedProduct | undefined)[]>({ max: PRODUCTS_KEPT });

  async version(sql: Sql, { id, version }: VersionRef): Promise<RatedProduct> {
    let product = this.loaded.get(id)?.[version];
    if (!product) {
      const { content } = await requireItem(sql, 'product', id, version);
      const tables = lookUpIn(await fetchTablesOf(sql, content));
      product = rateProduct({ id, version }, content, tables);
      this.loaded.set(id, Object.assign(this.loaded.get(id) ?? [], { [version]: product }));
    }
    return product;
  }
}
