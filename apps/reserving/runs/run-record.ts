import { randomUUID } from 'node:crypto';
import type { CalendarMonth } from '#actuarial';
import type { ControlTotals, ProductTotals, PublishedBasis, Valuation, VersionRef, WhatIf } from '#contracts';
import { type Language, storedSentence } from '#errors';
import { type Origin, found, originOf } from '#platform';
import { findBasis } from '../bases/bases.ts';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { changeBetween, totalsByCurrency } from './totals.ts';

export const RELATIONS = {
  period: true,
  previousRun: { select: { id: true, basisVersion: true } },
  baseRun: { select: { id: true, totals: true } },
} as const;
export type Run = Prisma.ValuationGetPayload<{ include: typeof RELATIONS }>;

export const HAS_RESULTS = ['completed', 'approved'];

export function basisRefOf({ basisId: id, basisVersion: version }: Run): VersionRef | undefined {
  return id === null || version === null ? undefined : { id, version };
}

export async function basisOfRun(tx: Tx, { basisId, basisVersion }: Run): Promise<PublishedBasis> {
  return found(await findBasis(tx, String(basisId), Number(basisVersion)), { code: 'run-without-basis' });
}

export const totalsOf = (run: Pick<Run, 'totals'> | null): ProductTotals[] =>
  (run?.totals as ProductTotals[] | null | undefined) ?? [];

export function valuationOf(run: Run, language: Language): Valuation {
  const byProduct = totalsOf(run);
  const change = run.totals === null ? [] : changeBetween(totalsOf(run.baseRun), byProduct);
  return {
    id: run.id,
    month: run.month,
    status: run.status as Valuation['status'],
    waitingFor: storedSentence(run, 'waitingFor', language),
    failure: storedSentence(run, 'failure', language),
    basis: basisRefOf(run),
    whatIf: (run.whatIf as WhatIf | null) ?? undefined,
    previous: run.previousRun?.id,
    cataloguePosition: run.cataloguePosition ?? undefined,
    controlTotals: run.period.controlTotals as ControlTotals,
    shards: { done: run.shardsDone, total: run.shardsTotal },
    valued: run.valued,
    exceptions: run.exceptions,
    byProduct,
    byCurrency: totalsByCurrency(byProduct),
    comparison: run.baseRun
      ? { base: run.baseRun.id, byProduct: change, byCurrency: totalsByCurrency(change) }
      : undefined,
    requestedAt: run.requestedAt.toISOString(),
    requestedBy: (run.origin as Origin).actor,
    finishedAt: run.finishedAt?.toISOString(),
    approvedBy: run.approvedBy ?? undefined,
    approvedAt: run.approvedAt?.toISOString(),
    journal: (run.journal as Valuation['journal'] | null) ?? undefined,
  };
}

export async function readRun(tx: Tx, id: string): Promise<Run> {
  return found(await tx.valuation.findUnique({ where: { id }, include: RELATIONS }), {
    code: 'valuation-not-found',
    id,
  });
}

/** The run that stands for a month on a basis: the approved one, or else the latest that completed. */
export function standingRun(
  tx: Tx,
  month: CalendarMonth,
  basisId: string,
  only: { exceptions?: 0 } = {},
): Promise<Run | null> {
  return tx.valuation.findFirst({
    where: { month, basisId, base: null, status: { in: HAS_RESULTS }, ...only },
    orderBy: [{ status: 'asc' }, { serial: 'desc' }],
    include: RELATIONS,
  });
}

/** Without a basis, the run takes those that run at close, as soon as there are any. */
export function createRun(
  tx: Tx,
  origin: Origin,
  requestedAt: Date,
  month: CalendarMonth,
  terms: Pick<
    Prisma.ValuationUncheckedCreateInput,
    'basisId' | 'basisVersion' | 'whatIf' | 'base' | 'cataloguePosition'
  > = {},
): Promise<Run> {
  return tx.valuation.create({
    data: { id: randomUUID(), month, ...terms, origin: originOf(origin), requestedAt, status: 'waiting' },
    include: RELATIONS,
  });
}
