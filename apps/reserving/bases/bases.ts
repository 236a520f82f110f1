import { Injectable } from '@nestjs/common';
import {
  type BasisRequest,
  type Page,
  type PageQuery,
  type PublishedBasis,
  RULE_TABLES,
  type ValuationBasis,
  type ValuationRule,
  type VersionQuery,
  sameJson,
} from '#contracts';
import { InputError } from '#errors';
import { Clock, Database, type WriteRequest, found, lock, once, pageOf } from '#platform';
import { CatalogueReplica, pinTables, requireItem } from '#replicas';
import type { ValuationBasis as BasisRow } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

function basisOf({ content, publishedAt, ...row }: BasisRow): PublishedBasis {
  return { ...row, publishedAt: publishedAt.toISOString(), content: content as ValuationBasis };
}

export async function findBasis(tx: Tx, id: string, version?: number): Promise<PublishedBasis | undefined> {
  const row = await tx.valuationBasis.findFirst({ where: { id, version }, orderBy: { version: 'desc' } });
  return row ? basisOf(row) : undefined;
}

/** The latest version of each basis. */
export async function latestBases(tx: Tx, after?: string): Promise<PublishedBasis[]> {
  const rows = await tx.valuationBasis.findMany({
    where: { id: { gt: after } },
    distinct: 'id',
    orderBy: [{ id: 'asc' }, { version: 'desc' }],
  });
  return rows.map(basisOf);
}

function overlap(a: ValuationRule, b: ValuationRule): boolean {
  const dates = (a.issuedFrom ?? '0') <= (b.issuedTo ?? '9') && (b.issuedFrom ?? '0') <= (a.issuedTo ?? '9');
  return dates && (!a.products || !b.products || a.products.some((id) => b.products?.includes(id)));
}

/** Publishes the next version of a basis, unless its latest version already has this content. */
async function publishBasis(
  tx: Tx,
  draft: ValuationBasis,
  publishedBy: string,
  publishedAt: Date,
): Promise<PublishedBasis> {
  const rules: ValuationRule[] = [];
  for (const rule of draft.rules) {
    const clash = rules.findIndex((earlier) => overlap(earlier, rule));
    if (clash >= 0) {
      throw new InputError(
        { code: 'basis-rules-overlap', first: clash + 1, second: rules.length + 1 },
        'rules',
      );
    }
    for (const id of rule.products ?? []) await requireItem(tx, 'product', id);
    const pinned = { ...rule };
    for (const name of RULE_TABLES) if (rule[name]) pinned[name] = await pinTables(tx, rule[name]);
    rules.push(pinned);
  }
  const content = { ...draft, rules };
  await lock(tx, 'valuation bases');
  const latest = await findBasis(tx, draft.id);
  if (latest && sameJson(latest.content, content)) return latest;
  const version = (latest?.version ?? 0) + 1;
  return basisOf(
    await tx.valuationBasis.create({ data: { id: draft.id, version, publishedAt, publishedBy, content } }),
  );
}

@Injectable()
export class Bases {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly clock: Clock,
  ) {}

  async publish(
    { minCataloguePosition, ...draft }: BasisRequest,
    write: WriteRequest,
  ): Promise<PublishedBasis> {
    await this.catalogue.reach(minCataloguePosition);
    return once(this.database, write, (tx) => publishBasis(tx, draft, write.actor, this.clock.now()));
  }

  async list({ cursor, limit }: PageQuery): Promise<Page<PublishedBasis>> {
    const bases = await latestBases(this.database.client, cursor);
    return pageOf(bases.slice(0, limit), limit, ({ id }) => id);
  }

  async read(id: string, { version }: VersionQuery): Promise<PublishedBasis> {
    return found(await findBasis(this.database.client, id, version), { code: 'basis-not-found', id });
  }
}
