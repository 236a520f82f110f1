import { Injectable } from '@nestjs/common';
import {
  type CatalogueContent,
  type CatalogueEntry,
  type CatalogueKind,
  ITEM_PUBLISHED,
  type Page,
  type Published,
  type SerialPageQuery,
  sameJson,
} from '#contracts';
import type { Message } from '#errors';
import { Outbox } from '#messaging';
import { Clock, Database, type Origin, found, lock, pageOf } from '#platform';
import { catalogueReach, findItem, requireItem, storeItems } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';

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
    const [published] = await this.publishAll(tx, origin, kind, [{ id, content }]);
    return published ?? requireItem(tx, kind, id);
  }

  /** Keeps other publications out until the transaction ends. */
  async lock(tx: Tx): Promise<void> {
    await lock(tx, 'catalogue');
  }

  /** Returns only the versions that are new. */
  async publishAll<Kind extends CatalogueKind>(
    tx: Tx,
    origin: Origin,
    kind: Kind,
    drafts: { id: string; content: CatalogueContent<Kind> }[],
  ): Promise<Published<Kind>[]> {
    await this.lock(tx);
    const known = await tx.$queryRaw<{ id: string; version: number; content: unknown }[]>`
      SELECT DISTINCT ON (id) id, version, content FROM catalogue_items
      WHERE kind = ${kind} AND id = ANY (${drafts.map(({ id }) => id)}::text[]) ORDER BY id, version DESC`;
    const latest = new Map(known.map((item) => [item.id, item]));
    const { highest } = await catalogueReach(tx);
    const publishedAt = this.clock.now().toISOString();
    const items = drafts
      .filter(({ id, content }) => !sameJson(latest.get(id)?.content, content))
      .map(({ id, content }, index) => ({
        position: highest + index + 1,
        kind,
        id,
        version: (latest.get(id)?.version ?? 0) + 1,
        publishedAt,
        publishedBy: origin.actor,
        content,
      }));
    await storeItems(tx, items);
    await this.outbox.publish(tx, origin, ITEM_PUBLISHED, items);
    return items;
  }

  async read<Kind extends CatalogueKind>(
    kind: Kind,
    id: string,
    version: number | undefined,
  ): Promise<Published<Kind>> {
    const missing: Message =
      version === undefined
        ? { code: 'item-not-found', kind, id }
        : { code: 'item-not-found.version', kind, id, version };
    return found(await findItem(this.database.client, kind, id, version), missing);
  }

  async position(): Promise<number> {
    return (await catalogueReach(this.database.client)).highest;
  }

  async list(
    kinds: CatalogueKind | readonly CatalogueKind[],
    { cursor = 0, limit }: SerialPageQuery,
  ): Promise<Page<CatalogueEntry>> {
    const rows = await this.database.client.catalogueItem.findMany({
      where: { kind: { in: [kinds].flat() }, position: { gt: cursor } },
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
