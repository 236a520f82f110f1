import { type PublishedBasis, type ValuationBasis, type ValuationRule, sameJson } from '#contracts';
import { InputError } from '#errors';
import { lock } from '#platform';
import { pinTables, requireItem } from '#replicas';
import type { ValuationBasis as BasisRow } from '../generated/client.ts';
import type { Tx } from '../tx.ts';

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
export async function publishBasis(
  tx: Tx,
  draft: ValuationBasis,
  publishedBy: string,
  publishedAt: Date,
): Promise<PublishedBasis> {
  const rules: ValuationRule[] = [];
  for (const rule of draft.rules) {
    const clash = rules.findIndex((earlier) => overlap(earlier, rule));
    if (clash >= 0) {
      const both = `Rules ${clash + 1} and ${rules.length + 1}`;
      throw new InputError(
        `${both} cover the same policies. Part them by issuedFrom, issuedTo or products.`,
        'rules',
      );
    }
    for (const id of rule.products ?? []) await requireItem(tx, 'product', id);
    const guaranteeMortality = rule.guaranteeMortality && (await pinTables(tx, rule.guaranteeMortality));
    rules.push({ ...rule, mortality: await pinTables(tx, rule.mortality), guaranteeMortality });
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
