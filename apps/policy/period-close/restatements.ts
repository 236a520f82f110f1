import { Injectable } from '@nestjs/common';
import { type CalendarMonth, lastDayOf } from '#actuarial';
import {
  type ControlTotals,
  PERIOD_RESTATED,
  RESTATEMENT_REFUSED,
  type RefusedRestatement,
  type RestatedPeriod,
  type Restatement,
  type RestatementPreview,
  type RestatementPreviewRequest,
  type RestatementRequest,
  VALUATION_FINISHED,
  type Valuation,
} from '#contracts';
import { Refusal } from '#errors';
import { type HistoryBatch, OnEvent, Outbox, type Received, Republishes } from '#messaging';
import { Clock, Database, type Origin, Problem, type WriteRequest, inBatches, lock, once } from '#platform';
import { catalogueReach, controlTotalsOf } from '#replicas';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { Recorder } from '../record/recorder.ts';
import { CLOSE_REQUEST_LOCK } from './period-closer.ts';
import { type PeriodRow, WITH_RESTATEMENTS, readPeriod, restatementsOf } from './period-record.ts';
import { firstChanges, nameReplacements, removalsOf, versionsNamed } from './restated-book.ts';

function eventOf(stored: Restatement, versions: RestatedPeriod['versions']): RestatedPeriod {
  const { month, restatement, reason, controlTotals, cataloguePosition, restatedBy, replaced } = stored;
  return { month, restatement, reason, controlTotals, cataloguePosition, restatedBy, replaced, versions };
}

async function restatablePeriod(tx: Tx, month: CalendarMonth): Promise<PeriodRow> {
  await lock(tx, CLOSE_REQUEST_LOCK);
  const period = await readPeriod(tx, month);
  const later = await tx.period.findFirst({ where: { month: { gt: month } }, orderBy: { month: 'desc' } });
  if (later) throw new Refusal({ code: 'restate-latest-month', latest: later.month });
  if (period.cataloguePosition === null) throw new Refusal({ code: 'restate-closed-month', month });
  if (period.approvedRestatement !== null) throw new Refusal({ code: 'restate-before-approval', month });
  if (await tx.import.findFirst({ where: UNFINISHED_IMPORT }))
    throw new Refusal({ code: 'restate-after-import' });
  return period;
}

/**
 * Closes the latest month again, on a corrected extract. An approval is known here only once its event has come,
 * so `reserving` has the last word on a restatement that crosses with one.
 */
@Injectable()
export class Restatements {
  constructor(
    private readonly database: Database<Tx>,
    private readonly recorder: Recorder,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Does what a restatement would, and undoes it. */
  preview(
    month: CalendarMonth,
    { without }: RestatementPreviewRequest,
    origin: Origin,
  ): Promise<RestatementPreview> {
    return this.database.transaction(async (tx) => {
      await tx.$executeRaw`SAVEPOINT previewing`;
      const draft = await this.draft(tx, origin, month, without);
      const preview = { ...draft, firstChanges: await firstChanges(tx, month, draft.restatement) };
      await tx.$executeRaw`ROLLBACK TO SAVEPOINT previewing`;
      return preview;
    });
  }

  restate(
    month: CalendarMonth,
    { reason, without, expectedChecksum }: RestatementRequest,
    write: WriteRequest,
  ): Promise<Restatement> {
    return once(this.database, write, async (tx) => {
      const { restatement, replaced, controlTotals } = await this.draft(tx, write, month, without);
      if (expectedChecksum !== undefined && expectedChecksum !== controlTotals.checksum)
        throw new Problem('conflict', { code: 'restatement-changed' });
      const { highest: cataloguePosition } = await catalogueReach(tx);
      const restatedAt = this.clock.now();
      const terms = { month, reason, restatedBy: write.actor, replaced, controlTotals, cataloguePosition };
      await tx.restatement.create({ data: { ...terms, number: restatement, restatedAt } });
      const stored: Restatement = {
        ...terms,
        restatement,
        status: 'standing',
        restatedAt: restatedAt.toISOString(),
      };
      for await (const versions of inBatches<RestatedPeriod['versions'][number]>((last) =>
        versionsNamed(tx, month, restatement, last?.policyNumber),
      ))
        await this.outbox.publish(tx, write, PERIOD_RESTATED, [eventOf(stored, versions)]);
      return stored;
    });
  }

  @OnEvent(VALUATION_FINISHED)
  async noteApprovals(tx: Tx, events: Received<Valuation>[]): Promise<void> {
    for (const { month, status, restatement } of events.map(({ data }) => data))
      if (status === 'approved')
        await tx.period.updateMany({
          where: { month },
          data: { approvedRestatement: restatement?.number ?? 0 },
        });
  }

  @OnEvent(RESTATEMENT_REFUSED)
  async noteRefusals(tx: Tx, events: Received<RefusedRestatement>[]): Promise<void> {
    for (const { month, standing } of events.map(({ data }) => data))
      await tx.period.updateMany({ where: { month }, data: { approvedRestatement: standing } });
  }

  /** Each restatement is whole in itself, so only those that stand are sent. */
  @Republishes(PERIOD_RESTATED, { position: 4 })
  async standing(tx: Tx, after = '["", ""]', only?: string[]): Promise<HistoryBatch<RestatedPeriod>> {
    const [from, lastSent] = JSON.parse(after) as [CalendarMonth, string];
    const periods = only
      ? []
      : await tx.period.findMany({
          where: { month: { gte: from }, restatements: { some: {} } },
          orderBy: { month: 'asc' },
          include: WITH_RESTATEMENTS,
        });
    for (const stored of periods.flatMap(restatementsOf).filter(({ status }) => status === 'standing')) {
      const { month, restatement } = stored;
      const versions = await versionsNamed(tx, month, restatement, month === from ? lastSent : '');
      const last = versions.at(-1);
      if (last)
        return { events: [eventOf(stored, versions)], last: JSON.stringify([month, last.policyNumber]) };
    }
    return { events: [] };
  }

  private async draft(
    tx: Tx,
    origin: Origin,
    month: CalendarMonth,
    without: string[],
  ): Promise<Omit<RestatementPreview, 'firstChanges'>> {
    const period = await restatablePeriod(tx, month);
    const before = (period.restatements.at(-1) ?? period).controlTotals as ControlTotals;
    const restatement = period.restatements.length + 1;
    await this.recorder.record(tx, origin, await removalsOf(tx, month, without));
    // A late price would read their extracts again, and bring them back.
    await tx.marketReading.deleteMany({ where: { policyNumber: { in: without } } });
    const replaced = await nameReplacements(tx, month, restatement);
    const { totals: controlTotals } = await controlTotalsOf(tx, month, restatement);
    if (controlTotals.checksum === before.checksum)
      throw new Refusal({ code: 'nothing-to-restate', month, lastDay: lastDayOf(month) });
    return { month, restatement, replaced, before, controlTotals };
  }
}
