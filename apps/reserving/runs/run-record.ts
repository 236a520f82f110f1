import { randomUUID } from 'node:crypto';
import type { CalendarMonth } from '#actuarial';
import type {
  ControlTotals,
  ProductTotals,
  PublishedBasis,
  StandIn,
  Valuation,
  ValuationAnalysis,
  VersionRef,
  WhatIf,
} from '#contracts';
import { type Language, storedSentence } from '#errors';
import { type Origin, found, originOf } from '#platform';
import { findBasis } from '../bases/bases.ts';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { analysisWithAdequacy, bookingsOf, totalsWithAdequacy } from './adequacy-reserve.ts';
import { changeBetween, totalsByCurrency } from './totals.ts';

export const RELATIONS = {
  period: true,
  restated: true,
  previousRun: { select: { id: true, basisVersion: true, adequacy: true } },
  baseRun: { select: { id: true, totals: true } },
} as const;
export type Run = Prisma.ValuationGetPayload<{ include: typeof RELATIONS }>;

export const HAS_RESULTS = ['completed', 'approved'];

/** The close that a run values: the month's first, or a restatement. */
export function closeOf({ period, restated }: Run): {
  controlTotals: ControlTotals;
  cataloguePosition: number;
} {
  const { controlTotals, cataloguePosition } = restated ?? period;
  return { controlTotals: controlTotals as ControlTotals, cataloguePosition };
}

/** The restatement that has replaced a run's close, if one has. */
export function supersededBy({
  period,
  restatement,
}: Pick<Run, 'restatement'> & { period: { restatement: number } }): number | undefined {
  return period.restatement > (restatement ?? 0) ? period.restatement : undefined;
}

/** The restatement that stands for a month, or 0 for its first close. */
export async function standingRestatement(tx: Tx, month: CalendarMonth): Promise<number> {
  return (await tx.closedPeriod.findUnique({ where: { month } }))?.restatement ?? 0;
}

export function basisRefOf({
  basisId: id,
  basisVersion: version,
}: Pick<Run, 'basisId' | 'basisVersion'>): VersionRef | undefined {
  return id === null || version === null ? undefined : { id, version };
}

export async function basisOfRun(tx: Tx, { basisId, basisVersion }: Run): Promise<PublishedBasis> {
  return found(await findBasis(tx, String(basisId), Number(basisVersion)), { code: 'run-without-basis' });
}

/** The sums of its policies. */
export const totalsOf = (run: Pick<Run, 'totals'> | null): ProductTotals[] =>
  (run?.totals as ProductTotals[] | null | undefined) ?? [];

/** The same, with any top-up that is booked into it. */
export const heldTotalsOf = (run: Pick<Run, 'totals' | 'adequacy'> | null): ProductTotals[] =>
  totalsWithAdequacy(totalsOf(run), bookingsOf(run));

/** A what-if has none. */
export function analysisOfRun(run: Run): ValuationAnalysis | undefined {
  const bookings = { opening: bookingsOf(run.previousRun), closing: bookingsOf(run) };
  return run.analysis === null
    ? undefined
    : analysisWithAdequacy(run.analysis as ValuationAnalysis, bookings);
}

export function valuationOf(run: Run, language: Language): Valuation {
  const byProduct = heldTotalsOf(run);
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
    controlTotals: closeOf(run).controlTotals,
    restatement: run.restated ? { number: run.restated.number, reason: run.restated.reason } : undefined,
    supersededBy: supersededBy(run),
    shards: { done: run.shardsDone, total: run.shardsTotal },
    valued: run.valued,
    exceptions: run.exceptions,
    openingExceptions: run.openingExceptions || undefined,
    unreservedGuarantees:
      byProduct.reduce((count, one) => count + (one.unreservedGuarantees ?? 0), 0) || undefined,
    standIns: (run.standIns as StandIn[] | null) ?? undefined,
    byProduct,
    byCurrency: totalsByCurrency(byProduct),
    adequacy: run.adequacy === null ? undefined : bookingsOf(run),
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

/** The run that stands for a month on a basis: the approved one, or else the latest that completed on the standing close. */
export async function standingRun(
  tx: Tx,
  month: CalendarMonth,
  basisId: string,
  only: { exceptions?: 0 } = {},
): Promise<Run | null> {
  const restatement = (await standingRestatement(tx, month)) || null;
  return tx.valuation.findFirst({
    where: { month, restatement, basisId, base: null, status: { in: HAS_RESULTS }, ...only },
    orderBy: [{ status: 'asc' }, { serial: 'desc' }],
    include: RELATIONS,
  });
}

/** Without a basis, the run takes those that run at close, as soon as there are any. */
export async function createRun(
  tx: Tx,
  origin: Origin,
  requestedAt: Date,
  month: CalendarMonth,
  terms: Pick<
    Prisma.ValuationUncheckedCreateInput,
    'basisId' | 'basisVersion' | 'whatIf' | 'base' | 'cataloguePosition' | 'restatement'
  > = {},
): Promise<Run> {
  const restatement = (await standingRestatement(tx, month)) || null;
  return tx.valuation.create({
    data: {
      id: randomUUID(),
      month,
      restatement,
      ...terms,
      origin: originOf(origin),
      requestedAt,
      status: 'waiting',
    },
    include: RELATIONS,
  });
}
