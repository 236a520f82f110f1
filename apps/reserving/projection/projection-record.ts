import { CURRENCIES, type Stress, forwardsOf } from '#actuarial';
import {
  BASE_STRESS,
  PROJECTION_FINISHED,
  type ProjectionAssumptions,
  type ProjectionKey,
  type ProjectionRun,
} from '#contracts';
import { type Language, storedSentence } from '#errors';
import type { Outbox } from '#messaging';
import { type Origin, found } from '#platform';
import type { BookTerms, Economies } from '#rules';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { basisRefOf, supersededBy } from '../runs/run-record.ts';
import type { ObservedCurve } from '../scenarios/month-end-curve.ts';

export const WITH_SOURCES = {
  include: {
    valued: {
      select: {
        id: true,
        month: true,
        restatement: true,
        cataloguePosition: true,
        valued: true,
        basisId: true,
        basisVersion: true,
        period: { select: { restatement: true } },
      },
    },
    assumptions: { select: { content: true } },
  },
} as const;
export type ProjectionRow = Prisma.ProjectionGetPayload<typeof WITH_SOURCES>;

export async function readProjection(tx: Tx, id: string): Promise<ProjectionRow> {
  return found(await tx.projection.findUnique({ where: { id }, ...WITH_SOURCES }), {
    code: 'projection-not-found',
    id,
  });
}

/** All that a run has fixed. */
export interface RunTerms extends BookTerms {
  assumptions: ProjectionAssumptions;
  /** Of `stresses`. */
  stressNames: string[];
}

type DiscountRate = NonNullable<ProjectionAssumptions['currencies']['JPY']>['discountRate'];

/** A run keeps no curve for a currency that its book lacks. */
function withPoints(
  rate: DiscountRate,
  curves: ObservedCurve[],
): Parameters<typeof forwardsOf>[0] | undefined {
  if (typeof rate === 'number' || 'points' in rate) return rate;
  const curve = curves.find(({ series }) => series === rate.curve);
  return curve && { points: curve.points, ultimateRate: rate.ultimateRate };
}

export function termsOf(
  assumptions: ProjectionAssumptions,
  curves: ObservedCurve[],
  groupBy: ProjectionKey[],
): RunTerms {
  const economies: Economies = {};
  for (const currency of CURRENCIES) {
    const { discountRate, expenses } = assumptions.currencies[currency] ?? {};
    const interest = discountRate === undefined ? undefined : withPoints(discountRate, curves);
    if (interest === undefined) continue;
    const isMidMonth = assumptions.timing === 'mid-month';
    economies[currency] = {
      forwards: forwardsOf(interest),
      inflation: expenses?.inflation ?? 0,
      isMidMonth,
    };
  }
  // Stored results go by this order, and stored JSON does not keep the file's.
  const named = Object.entries(assumptions.stresses).sort(([a], [b]) => (a < b ? -1 : 1));
  const stresses: [string, Stress][] = [[BASE_STRESS, {}], ...named];
  return {
    assumptions,
    economies,
    groupBy,
    stresses: stresses.map(([, stress]) => stress),
    stressNames: stresses.map(([name]) => name),
  };
}

export const termsOfRun = ({ assumptions, curves, groupBy }: ProjectionRow): RunTerms =>
  termsOf(
    assumptions.content as ProjectionAssumptions,
    curves as unknown as ObservedCurve[],
    groupBy as ProjectionKey[],
  );

export function projectionOf(run: ProjectionRow, language: Language): ProjectionRun {
  return {
    id: run.id,
    month: run.valued.month,
    valuation: run.valued.id,
    basis: basisRefOf(run.valued),
    supersededBy: supersededBy(run.valued),
    assumptions: { id: run.assumptionsId, version: run.assumptionsVersion },
    curves: run.curves as ProjectionRun['curves'],
    groupBy: run.groupBy as ProjectionKey[],
    status: run.status as ProjectionRun['status'],
    failure: storedSentence(run, 'failure', language),
    shards: { done: run.shardsDone, total: run.shardsTotal },
    policies: run.policies,
    totals: (run.totals as ProjectionRun['totals'] | null) ?? undefined,
    requestedBy: (run.origin as Origin).actor,
    requestedAt: run.requestedAt.toISOString(),
    finishedAt: run.finishedAt?.toISOString(),
  };
}

/** Ends a run, unless it has ended already. One that did not complete keeps no figures. */
export async function endProjection(
  tx: Tx,
  outbox: Outbox,
  { serial, id, origin }: ProjectionRow,
  data: Pick<
    Prisma.ProjectionUpdateManyMutationInput,
    'status' | 'finishedAt' | 'failure' | 'failureCoded' | 'totals'
  >,
): Promise<void> {
  const { count } = await tx.projection.updateMany({ where: { serial, status: 'running' }, data });
  if (count === 0) return;
  if (data.status !== 'completed') {
    await tx.projectionShard.deleteMany({ where: { run: serial } });
    await tx.projectionFlows.deleteMany({ where: { run: serial } });
  }
  await outbox.publish(tx, origin as Origin, PROJECTION_FINISHED, [
    projectionOf(await readProjection(tx, id), 'en'),
  ]);
}
