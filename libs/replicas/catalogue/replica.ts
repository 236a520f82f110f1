import { Injectable } from '@nestjs/common';
import type { ZodType } from 'zod';
import {
  CATALOGUE_CONTENT,
  type CatalogueItem,
  type CatalogueKind,
  ITEM_PUBLISHED,
  type PolicyState,
  type VersionRef,
  validate,
} from '#contracts';
import { InputError } from '#errors';
import { OnEvent, type Received } from '#messaging';
import { Database, Problem, type Sql, waitBriefly } from '#platform';
import { catalogueReach, storeItems } from './items.ts';
import { CatalogueLoader } from './loader.ts';
import { Products } from './products.ts';

function checked(item: CatalogueItem): CatalogueItem {
  if (Object.hasOwn(CATALOGUE_CONTENT, item.kind)) {
    const schema: ZodType = CATALOGUE_CONTENT[item.kind as CatalogueKind];
    // Fields from a newer `pricing` are kept for when this service catches up.
    const faults = schema
      .safeParse(item.content)
      .error?.issues.filter(({ code }) => code !== 'unrecognized_keys');
    if (faults?.length) validate(schema, item.content, 'data.content');
  }
  return item;
}

@Injectable()
export class CatalogueReplica {
  constructor(
    private readonly database: Database,
    private readonly products: Products,
  ) {}

  @OnEvent(ITEM_PUBLISHED)
  receive(tx: Sql, events: Received<CatalogueItem>[]): Promise<void> {
    return storeItems(
      tx,
      events.map(({ data }) => checked(data)),
    );
  }

  /** Lets a caller use what it has just published. */
  async reach(position: number | undefined): Promise<void> {
    if (position === undefined) return;
    const reached = await waitBriefly(
      async () => (await catalogueReach(this.database.client)).complete >= position || undefined,
    );
    if (!reached) throw new Problem('replica-behind', { code: 'catalogue-behind', position });
  }

  loader(sql: Sql = this.database.client, lastPosition?: number): CatalogueLoader {
    return new CatalogueLoader(sql, this.products, lastPosition);
  }

  /** Topics are not ordered against each other, so a product may be a moment behind its policy. */
  async awaitProducts({ product, riders = [] }: Pick<PolicyState, 'product' | 'riders'>): Promise<void> {
    await this.awaitProduct(product);
    for (const rider of riders) await this.awaitProduct(rider.product);
  }

  private async awaitProduct(ref: VersionRef): Promise<void> {
    const product = await waitBriefly(() =>
      this.products.version(this.database.client, ref).catch((error: unknown) => {
        if (error instanceof InputError) return undefined;
        throw error;
      }),
    );
    if (!product)
      throw new Problem('replica-behind', { code: 'product-not-arrived', version: ref.version, id: ref.id });
  }
}
