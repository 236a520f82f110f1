import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  PROJECTION_SHARD_ASSIGNED,
  type Page,
  type ProjectionAssumptions,
  type ProjectionRequest,
  type ProjectionRun,
  type ValuationsQuery,
} from '#contracts';
import { InputError, type Language, Refusal, sentenceColumns } from '#errors';
import { Outbox } from '#messaging';
import { Clock, Database, Problem, type WriteRequest, once, originOf, pageOf } from '#platform';
import { CatalogueReplica } from '#replicas';
import { readAssumptions } from '../assumptions/assumptions.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { HAS_RESULTS, type Run, readRun, supersededBy, totalsOf } from '../runs/run-record.ts';
import { type ObservedCurve, curveAtMonthEnd } from '../scenarios/month-end-curve.ts';
import {
  WITH_SOURCES,
  endProjection,
  projectionOf,
  readProjection,
  termsOfRun,
} from './projection-record.ts';

/** The catalogue's curves for the book's currencies. A currency that has no discount rate is refused. */
async function curvesFor(
  tx: Tx,
  valued: Run,
  { currencies }: ProjectionAssumptions,
): Promise<ObservedCurve[]> {
  const curves: ObservedCurve[] = [];
  for (const currency of new Set(totalsOf(valued).map((total) => total.currency))) {
    const rate = currencies[currency]?.discountRate;
    if (rate === undefined) throw new InputError({ code: 'currency-not-assumed', currency }, 'assumptions');
    if (typeof rate === 'object' && 'curve' in rate)
      curves.push(await curveAtMonthEnd(tx, rate.curve, valued.month, 'assumptions'));
  }
  return curves;
}

function requireProjectable(valued: Run): void {
  const restatement = supersededBy(valued);
  if (restatement) throw new Refusal({ code: 'close-superseded', month: valued.month, restatement });
  if (valued.whatIf !== null) throw new Refusal({ code: 'projection-on-what-if' });
  if (!HAS_RESULTS.includes(valued.status) || valued.exceptions > 0 || valued.valued === 0)
    throw new Refusal({ code: 'projection-needs-whole-valuation' });
}

@Injectable()
export class Projections {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** A run has the shards of its valuation. */
  async start(request: ProjectionRequest, write: WriteRequest, language: Language): Promise<ProjectionRun> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const valued = await readRun(tx, request.valuation);
      requireProjectable(valued);
      const { id, version, content } = await readAssumptions(
        tx,
        request.assumptions,
        request.assumptionsVersion,
      );
      const run = await tx.projection.create({
        data: {
          id: randomUUID(),
          valuation: valued.serial,
          assumptionsId: id,
          assumptionsVersion: version,
          curves: await curvesFor(tx, valued, content),
          groupBy: request.groupBy ?? content.groupBy,
          origin: originOf(write),
          requestedAt: this.clock.now(),
          status: 'running',
          shardsTotal: valued.shardsTotal,
        },
        ...WITH_SOURCES,
      });
      // A curve that gives no discount factors is refused now.
      termsOfRun(run);
      const shards = Array.from({ length: run.shardsTotal }, (_, shard) => ({ runId: run.id, shard }));
      await this.outbox.publish(tx, write, PROJECTION_SHARD_ASSIGNED, shards);
      return projectionOf(run, language);
    });
  }

  cancel(id: string, write: WriteRequest, language: Language): Promise<ProjectionRun> {
    return once(this.database, write, async (tx) => {
      await endProjection(tx, this.outbox, await readProjection(tx, id), {
        status: 'cancelled',
        ...sentenceColumns('failure', { code: 'cancelled-by', user: write.actor }),
        finishedAt: this.clock.now(),
      });
      const run = projectionOf(await readProjection(tx, id), language);
      if (run.status === 'cancelled') return run;
      throw new Problem('conflict', { code: 'capital-run-not-cancellable', status: run.status });
    });
  }

  async list({ month, cursor, limit }: ValuationsQuery, language: Language): Promise<Page<ProjectionRun>> {
    const where = { valued: { month }, serial: { lt: cursor } };
    const runs = await this.database.client.projection.findMany({
      where,
      orderBy: { serial: 'desc' },
      take: limit,
      ...WITH_SOURCES,
    });
    return {
      ...pageOf(runs, limit, ({ serial }) => serial),
      items: runs.map((run) => projectionOf(run, language)),
    };
  }

  async read(id: string, language: Language): Promise<ProjectionRun> {
    return projectionOf(await readProjection(this.database.client, id), language);
  }
}
