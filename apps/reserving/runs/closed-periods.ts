import { Injectable } from '@nestjs/common';
import {
  type ClosedPeriod,
  PERIOD_CLOSED,
  PERIOD_RESTATED,
  RESTATEMENT_REFUSED,
  type RestatedPeriod,
  sameJson,
} from '#contracts';
import { InputError } from '#errors';
import { OnEvent, Outbox, type Received } from '#messaging';
import { Clock, type Origin, bulk, lock } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { stopRuns } from './finish-run.ts';
import { createRun } from './run-record.ts';
import { PLANNING_LOCK, ValuationPlanner } from './valuation-planner.ts';

/** Puts an approval and a restatement in one order: whichever comes first excludes the other. */
export const APPROVAL_LOCK = 'approvals';

/** Starts a valuation for each month that closes, or is restated. */
@Injectable()
export class ClosedPeriods {
  constructor(
    private readonly planner: ValuationPlanner,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  @OnEvent(PERIOD_CLOSED)
  async receive(tx: Tx, events: Received<ClosedPeriod>[]): Promise<void> {
    await lock(tx, PLANNING_LOCK);
    for (const event of events) await this.store(tx, event);
    this.planner.wakeAfter(tx);
  }

  /** Each event may name thousands of versions, so batches are small. */
  @OnEvent(PERIOD_RESTATED, { batchSize: 20 })
  async receiveRestatements(tx: Tx, events: Received<RestatedPeriod>[]): Promise<void> {
    await lock(tx, PLANNING_LOCK);
    for (const event of events) await this.storeRestatement(tx, event);
  }

  /** A feed that got its totals wrong may correct them, until a run has started on them. */
  private async store(tx: Tx, { data, origin }: Received<ClosedPeriod>): Promise<void> {
    const { month, controlTotals, cataloguePosition, openingRestatement = 0, closedBy = origin.actor } = data;
    const period = { month, controlTotals, cataloguePosition, openingRestatement };
    const known = await tx.closedPeriod.findUnique({ where: { month } });
    if (!known) {
      const { _max } = await tx.restatement.aggregate({ where: { month }, _max: { number: true } });
      await tx.closedPeriod.create({ data: { ...period, restatement: _max.number ?? 0 } });
      await createRun(tx, { ...origin, actor: closedBy }, this.clock.now(), month);
      return;
    }
    if (
      !sameJson([known.controlTotals, known.cataloguePosition], [controlTotals, cataloguePosition]) &&
      (await tx.valuation.findFirst({ where: { month, restatement: null, shardsTotal: { gt: 0 } } }))
    )
      throw new InputError({ code: 'month-already-valued', month });
    await tx.closedPeriod.update({ where: { month }, data: period });
  }

  private async storeRestatement(tx: Tx, { data, origin }: Received<RestatedPeriod>): Promise<void> {
    const { month, restatement: number, reason, replaced, controlTotals, cataloguePosition, versions } = data;
    const restatement = { month, number, reason, replaced, controlTotals, cataloguePosition };
    const known = await tx.restatement.findUnique({ where: { month_number: { month, number } } });
    if (known && !sameJson(known, restatement))
      throw new InputError({ code: 'restatement-contradicted', month, restatement: number });
    await bulk(tx).$executeRaw`
      INSERT INTO restated_versions (month, restatement, policy_number, version)
      SELECT ${month}, ${number}, * FROM unnest(${versions.map((one) => one.policyNumber)}::text[], ${versions.map((one) => one.version)}::int[])
      ON CONFLICT DO NOTHING`;
    if (known) return;
    await tx.restatement.create({ data: restatement });
    await this.supersede(tx, month, number, { ...origin, actor: data.restatedBy ?? origin.actor });
  }

  /** From its first event on, the close before can no longer be approved. The new run waits for the rest. */
  private async supersede(tx: Tx, month: string, restatement: number, origin: Origin): Promise<void> {
    await lock(tx, APPROVAL_LOCK);
    const period = await tx.closedPeriod.findUnique({ where: { month } });
    if (!period || period.restatement > restatement) return;
    const approved = await tx.valuation.findFirst({
      where: { month: { gte: month }, status: 'approved' },
      orderBy: { month: 'asc' },
    });
    if (approved)
      return this.outbox.publish(tx, origin, RESTATEMENT_REFUSED, [
        { month, restatement, standing: period.restatement, valuation: approved.id },
      ]);
    await tx.closedPeriod.update({ where: { month }, data: { restatement } });
    await stopRuns(tx, { month }, 'cancelled', { code: 'close-superseded', month, restatement }, this.clock);
    await createRun(tx, origin, this.clock.now(), month);
    this.planner.wakeAfter(tx);
  }
}
