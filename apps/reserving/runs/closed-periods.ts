import { Injectable } from '@nestjs/common';
import { type ClosedPeriod, PERIOD_CLOSED, sameJson } from '#contracts';
import { InputError } from '#errors';
import { Inbox, type Received } from '#messaging';
import { Clock, lock } from '#platform';
import type { Tx } from '../tx.ts';
import { PLANNING_LOCK, Planner } from './planner.ts';
import { createRun } from './valuations.ts';

/** Starts a valuation for each month that closes. */
@Injectable()
export class ClosedPeriods {
  constructor(
    private readonly planner: Planner,
    private readonly clock: Clock,
    inbox: Inbox<Tx>,
  ) {
    inbox.on(PERIOD_CLOSED, async (tx, events) => {
      await lock(tx, PLANNING_LOCK);
      for (const event of events) await this.receive(tx, event);
      this.planner.wakeAfter(tx);
    });
  }

  /** A feed that got its totals wrong may correct them, until a run has started on them. */
  private async receive(tx: Tx, { data, origin }: Received<ClosedPeriod>): Promise<void> {
    const { month, controlTotals, cataloguePosition, closedBy = origin.actor } = data;
    const period = { month, controlTotals, cataloguePosition };
    const known = await tx.closedPeriod.findUnique({ where: { month } });
    if (!known) {
      await tx.closedPeriod.create({ data: period });
      await createRun(tx, { ...origin, actor: closedBy }, this.clock.now(), month);
    } else if (!sameJson(known, period)) {
      if (await tx.valuation.findFirst({ where: { month, shardsTotal: { gt: 0 } } })) {
        throw new InputError(`${month} has already been valued on other control totals.`);
      }
      await tx.closedPeriod.update({ where: { month }, data: period });
    }
  }
}
