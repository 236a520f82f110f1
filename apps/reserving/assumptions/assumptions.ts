import { Injectable } from '@nestjs/common';
import {
  type AssumptionsRequest,
  type Page,
  type PageQuery,
  type ProjectionAssumptions,
  type PublishedAssumptions,
  sameJson,
} from '#contracts';
import { Clock, Database, type WriteRequest, found, lock, once, pageOf } from '#platform';
import { CatalogueReplica, pinTables, requireItem } from '#replicas';
import type { ProjectionAssumptions as Row } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

function publishedOf({ content, publishedAt, ...row }: Row): PublishedAssumptions {
  return { ...row, publishedAt: publishedAt.toISOString(), content: content as ProjectionAssumptions };
}

const findRow = (tx: Tx, id: string, version?: number): Promise<Row | null> =>
  tx.projectionAssumptions.findFirst({ where: { id, version }, orderBy: { version: 'desc' } });

export async function readAssumptions(tx: Tx, id: string, version?: number): Promise<PublishedAssumptions> {
  return publishedOf(found(await findRow(tx, id, version), { code: 'assumptions-not-found', id }));
}

/** A misspelt product would silently take the book's rates. */
async function pinned(tx: Tx, draft: ProjectionAssumptions): Promise<ProjectionAssumptions> {
  const products: ProjectionAssumptions['products'] = {};
  for (const [id, own] of Object.entries(draft.products)) {
    await requireItem(tx, 'product', id);
    products[id] = own.mortality ? { ...own, mortality: await pinTables(tx, own.mortality) } : own;
  }
  return { ...draft, mortality: await pinTables(tx, draft.mortality), products };
}

/** The versions of what projections assume. Each is immutable, and fixes its tables' versions. */
@Injectable()
export class Assumptions {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly clock: Clock,
  ) {}

  /** Publishes the next version, unless the latest already has this content. */
  async publish(
    { minCataloguePosition, ...draft }: AssumptionsRequest,
    write: WriteRequest,
  ): Promise<PublishedAssumptions> {
    await this.catalogue.reach(minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const content = await pinned(tx, draft);
      await lock(tx, 'projection assumptions');
      const latest = await findRow(tx, draft.id);
      if (latest && sameJson(latest.content, content)) return publishedOf(latest);
      const data = { id: draft.id, version: (latest?.version ?? 0) + 1, content };
      return publishedOf(
        await tx.projectionAssumptions.create({
          data: { ...data, publishedAt: this.clock.now(), publishedBy: write.actor },
        }),
      );
    });
  }

  async list({ cursor, limit }: PageQuery): Promise<Page<PublishedAssumptions>> {
    const latest = await this.database.client.projectionAssumptions.findMany({
      where: { id: { gt: cursor } },
      distinct: 'id',
      orderBy: [{ id: 'asc' }, { version: 'desc' }],
    });
    return pageOf(latest.slice(0, limit).map(publishedOf), limit, ({ id }) => id);
  }

  read(id: string, version: number | undefined): Promise<PublishedAssumptions> {
    return readAssumptions(this.database.client, id, version);
  }
}
