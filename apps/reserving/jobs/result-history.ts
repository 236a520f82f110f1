import { Injectable } from '@nestjs/common';
import {
  CAPITAL_FINISHED,
  type CapitalRun,
  PROJECTION_FINISHED,
  type ProjectionRun,
  RESTATEMENT_REFUSED,
  type RefusedRestatement,
  VALUATION_FINISHED,
  type Valuation,
} from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import { WITH_VALUATION, capitalRunOf } from '../capital/capital-record.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { WITH_SOURCES, projectionOf } from '../projection/projection-record.ts';
import { HAS_RESULTS, RELATIONS, valuationOf } from '../runs/run-record.ts';

const IN_BATCHES = { orderBy: { serial: 'asc' }, take: 50 } as const;

/** What `hoken.valuations` has said. A run is sent once, as it now stands, so an approved one only as approved. */
@Injectable()
export class ResultHistory {
  @Republishes(VALUATION_FINISHED, { position: 2 })
  async valuations(tx: Tx, after = '0'): Promise<HistoryBatch<Valuation>> {
    const runs = await tx.valuation.findMany({
      where: { serial: { gt: Number(after) } },
      ...IN_BATCHES,
      include: RELATIONS,
    });
    const announced = runs.filter(({ status }) => [...HAS_RESULTS, 'failed'].includes(status));
    return { events: announced.map((run) => valuationOf(run, 'en')), last: runs.at(-1)?.serial.toString() };
  }

  /** A restatement beyond the one that stands was refused, on account of the first approval from its month on. */
  @Republishes(RESTATEMENT_REFUSED, { position: 3 })
  async refusals(tx: Tx): Promise<HistoryBatch<RefusedRestatement>> {
    const events = await tx.$queryRaw<RefusedRestatement[]>`
      SELECT month, number AS restatement, period.restatement AS standing, approved.id AS valuation
      FROM restatements JOIN closed_periods period USING (month),
           LATERAL (SELECT id FROM valuations WHERE status = 'approved' AND month >= period.month ORDER BY month LIMIT 1) approved
      WHERE number > period.restatement ORDER BY month, number`;
    return { events };
  }

  @Republishes(CAPITAL_FINISHED, { position: 4 })
  async capitalRuns(tx: Tx, after = '0'): Promise<HistoryBatch<CapitalRun>> {
    const runs = await tx.capitalRun.findMany({
      where: { serial: { gt: Number(after) } },
      ...IN_BATCHES,
      ...WITH_VALUATION,
    });
    const ended = runs.filter(({ status }) => status !== 'running');
    return { events: ended.map((run) => capitalRunOf(run, 'en')), last: runs.at(-1)?.serial.toString() };
  }

  @Republishes(PROJECTION_FINISHED, { position: 7 })
  async projections(tx: Tx, after = '0'): Promise<HistoryBatch<ProjectionRun>> {
    const runs = await tx.projection.findMany({
      where: { serial: { gt: Number(after) } },
      ...IN_BATCHES,
      ...WITH_SOURCES,
    });
    const ended = runs.filter(({ status }) => status !== 'running');
    return { events: ended.map((run) => projectionOf(run, 'en')), last: runs.at(-1)?.serial.toString() };
  }
}
