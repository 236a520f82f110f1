import { Injectable } from '@nestjs/common';
import { type CalendarMonth, InputError, lastDayOf, monthAfter } from '#actuarial';
import { catalogueReach, controlTotalsOf } from '#book';
import { type ControlTotals, PERIOD_CLOSED, type Period } from '#contracts';
import { Outbox } from '#messaging';
import {
  Background,
  Clock,
  Database,
  type Loop,
  type Origin,
  Problem,
  lock,
  originOf,
  tryLock,
} from '#platform';
import type { Period as PeriodRow } from '../generated/client.ts';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';
import type { Tx } from '../tx.ts';
import { excludeWriters } from './open-month.ts';

export function periodOf({ month, origin, shutAt, controlTotals, cataloguePosition }: PeriodRow): Period {
  const closedBy = (origin as Origin).actor;
  if (cataloguePosition === null) return { month, status: 'closing', closedBy };
  const closedAt = shutAt?.toISOString();
  return {
    month,
    status: 'closed',
    closedBy,
    closedAt,
    controlTotals: controlTotals as ControlTotals,
    cataloguePosition,
  };
}

/** Closes months in order. Each stage commits by itself, so a restart takes up where it stopped. */
@Injectable()
export class PeriodCloser {
  private readonly loop: Loop;

  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    background: Background,
  ) {
    this.loop = background.run({ name: 'period close', idleMs: 1000, step: () => this.advance() });
  }

  /** Asking again for a month that is closing or closed changes nothing. */
  async request(tx: Tx, origin: Origin, month: CalendarMonth): Promise<Period> {
    await lock(tx, 'close requests');
    const known = await tx.period.findUnique({ where: { month } });
    if (known) return periodOf(known);

    const today = this.clock.today();
    if (lastDayOf(month) > today)
      throw new InputError(`${month} cannot close before its last day. Today is ${today}.`, 'month');
    const latest = await tx.period.findFirst({ orderBy: { month: 'desc' } });
    if (latest && month !== monthAfter(latest.month)) {
      throw new Problem('conflict', `Months close in order, and the next is ${monthAfter(latest.month)}.`);
    }
    this.database.afterCommit(tx, () => this.loop.wake());
    return periodOf(await tx.period.create({ data: { month, origin: originOf(origin) } }));
  }

  private advance(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      if (!(await tryLock(tx, 'period close'))) return false;
      const period = await tx.period.findFirst({
        where: { cataloguePosition: null },
        orderBy: { month: 'asc' },
      });
      if (!period) return false;
      return period.shutAt === null ? this.shut(tx, period) : this.publishTotals(tx, period);
    });
  }

  /** An import that is under way belongs in the month, and would hold up every writer queued behind the lock. */
  private async shut(tx: Tx, { month }: PeriodRow): Promise<boolean> {
    if (await tx.import.findFirst({ where: UNFINISHED_IMPORT })) return false;
    await excludeWriters(tx);
    await tx.period.update({ where: { month }, data: { shutAt: this.clock.now() } });
    return true;
  }

  /** A shut month cannot change, so totalling it keeps nobody waiting. */
  private async publishTotals(tx: Tx, period: PeriodRow): Promise<boolean> {
    const { month } = period;
    const origin = period.origin as Origin;
    const { totals: controlTotals } = await controlTotalsOf(tx, month);
    const { highest: cataloguePosition } = await catalogueReach(tx);
    await tx.period.update({ where: { month }, data: { controlTotals, cataloguePosition } });
    await this.outbox.publish(tx, origin, PERIOD_CLOSED, [
      { month, controlTotals, cataloguePosition, closedBy: origin.actor },
    ]);
    return true;
  }
}
