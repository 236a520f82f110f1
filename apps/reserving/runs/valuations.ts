import { randomUUID } from 'node:crypto';
import type { CalendarMonth } from '#actuarial';
import type { ControlTotals, ProductTotals, Valuation, VersionRef } from '#contracts';
import { type Origin, found, originOf } from '#platform';
import type { Prisma } from '../generated/client.ts';
import { totalsByCurrency } from '../results/totals.ts';
import type { Tx } from '../tx.ts';

export const WITH_PERIOD = { period: true } as const;
export type Run = Prisma.ValuationGetPayload<{ include: typeof WITH_PERIOD }>;

export function basisRefOf({ basisId: id, basisVersion: version }: Run): VersionRef | undefined {
  return id === null || version === null ? undefined : { id, version };
}

export function valuationOf(run: Run): Valuation {
  const byProduct = (run.totals as ProductTotals[] | null) ?? [];
  return {
    id: run.id,
    month: run.month,
    status: run.status as Valuation['status'],
    waitingFor: run.waitingFor ?? undefined,
    failure: run.failure ?? undefined,
    basis: basisRefOf(run),
    cataloguePosition: run.cataloguePosition ?? undefined,
    controlTotals: run.period.controlTotals as ControlTotals,
    shards: { done: run.shardsDone, total: run.shardsTotal },
    valued: run.valued,
    exceptions: run.exceptions,
    byProduct,
    byCurrency: totalsByCurrency(byProduct),
    requestedAt: run.requestedAt.toISOString(),
    requestedBy: (run.origin as Origin).actor,
    finishedAt: run.finishedAt?.toISOString(),
  };
}

export async function readRun(tx: Tx, id: string): Promise<Run> {
  return found(await tx.valuation.findUnique({ where: { id }, include: WITH_PERIOD }), `valuation ${id}`);
}

/** Without a basis, the run takes those that run at close, as soon as there are any. */
export function createRun(
  tx: Tx,
  origin: Origin,
  requestedAt: Date,
  month: CalendarMonth,
  basis?: VersionRef,
): Promise<Run> {
  return tx.valuation.create({
    data: {
      id: randomUUID(),
      month,
      basisId: basis?.id,
      basisVersion: basis?.version,
      origin: originOf(origin),
      requestedAt,
      status: 'waiting',
    },
    include: WITH_PERIOD,
  });
}
