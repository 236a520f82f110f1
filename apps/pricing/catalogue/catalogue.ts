import { Injectable } from '@nestjs/common';
import { catalogueReach, findItem, storeItems } from '#book';
import {
  type CatalogueContent,
  type CatalogueEntry,
  type CatalogueKind,
  ITEM_PUBLISHED,
  type Page,
  type Published,
  type SerialPageQuery,
} from '#contracts';
import { Outbox } from '#messaging';
import { Clock, Database, type Origin, found, lock, pageOf, sameJson } from '#platform';
import type { Tx } from '../tx.ts';

@Injectable()
export class Catalogue {
  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Publishes the next version of an item, unless its latest version already has this content. */
  async publish<Kind extends CatalogueKind>(
    tx: Tx,
    origin: Origin,
    kind: Kind,
    id: string,
    content: CatalogueContent<Kind>,
  ): Promise<Published<Kind>> {
    await lock(tx, 'catalogue');
    const latest = await findItem(tx, kind, id);
    if (latest && sameJson(latest.content, content)) return latest;
    const item = {
      position: (await catalogueReach(tx)).highest + 1,
      kind,
      id,
      version: (latest?.version ?? 0) + 1,
      publishedAt: this.clock.now().toISOString(),
      publishedBy: origin.actor,
      content,
    };
    await storeItems(tx, [item]);
    await this.outbox.publish(tx, origin, ITEM_PUBLISHED, [item]);
    return item;
  }

  async read<Kind extends CatalogueKind>(
    kind: Kind,
    id: string,
    version: number | undefined,
  ): Promise<Published<Kind>> {
    const what = version === undefined ? `${kind} "${id}"` : `version ${version} of the ${kind} "${id}"`;
    return found(await findItem(this.database.client, kind, id, version), what);
  }

  async list(kind: CatalogueKind, { cursor = 0, limit }: SerialPageQuery): Promise<Page<CatalogueEntry>> {
    const rows = await this.database.client.catalogueItem.findMany({
      where: { kind, position: { gt: cursor } },
      orderBy: { position: 'asc' },
      take: limit,
    });
    const entries = rows.map(({ content, publishedAt, ...entry }) => ({
      ...entry,
      name: (content as { name?: string }).name,
      publishedAt: publishedAt.toISOString(),
    }));
    return pageOf(entries, limit, ({ position }) => position);
  }
}
