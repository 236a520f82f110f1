import { Injectable } from '@nestjs/common';
import { type ClosedPeriod, PERIOD_CLOSED, sameJson } from '#contracts';
import { InputError } from '#errors';
import { OnEvent, type Received } from '#messaging';
import { Clock, lock } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { createRun } from './run-record.ts';
import { PLANNING_LOCK, ValuationPlanner } from './valuation-planner.ts';

/** Starts a valuation for each month that closes. */
@Injectable()
export class ClosedPeriods {
  constructor(
    private readonly planner: ValuationPlanner,
    private readonly clock: Clock,
  ) {}

  @OnEvent(PERIOD_CLOSED)
  async receive(tx: Tx, events: Received<ClosedPeriod>[]): Promise<void> {
    await lock(tx, PLANNING_LOCK);
    for (const event of events) await this.store(tx, event);
    this.planner.wakeAfter(tx);
  }

  /** A feed that got its totals wrong may correct them, until a run has started on them. */
  private async store(tx: Tx, { data, origin }: Received<ClosedPeriod>): Promise<void> {
    const { month, controlTotals, cataloguePosition, closedBy = origin.actor } = data;
    const period = { month, controlTotals, cataloguePosition };
    const known = await tx.closedPeriod.findUnique({ where: { month } });
    if (!known) {
      await tx.closedPeriod.create({ data: period });
      await createRun(tx, { ...origin, actor: closedBy }, this.clock.now(), month);
    } else if (!sameJson(known, period)) {
      if (await tx.valuation.findFirst({ where: { month, shardsTotal: { gt: 0 } } })) {
        throw new InputError({ code: 'month-already-valued', month });
      }
      await tx.closedPeriod.update({ where: { month }, data: period });
    }
  }
}
