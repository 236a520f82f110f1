import { Injectable } from '@nestjs/common';
import { lastDayOf, monthAfter } from '#actuarial';
import { type CloseRequest, type ControlTotals, PERIOD_CLOSED, type Period } from '#contracts';
import { InputError, Refusal } from '#errors';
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
import { catalogueReach, controlTotalsOf } from '#replicas';
import type { Period as PeriodRow } from '../generated/client.ts';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';
import { Scheduler, workDueBy } from '../schedule/scheduler.ts';
import type { Tx } from '../tx.ts';
import { cautionsBefore } from './cautions.ts';
import { excludeWriters } from './open-month.ts';

export function periodOf({
  month,
  origin,
  waitingFor,
  shutAt,
  controlTotals,
  cataloguePosition,
}: PeriodRow): Period {
  const closedBy = (origin as Origin).actor;
  if (cataloguePosition === null)
    return { month, status: 'closing', waitingFor: waitingFor ?? undefined, closedBy };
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
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
    background: Background,
  ) {
    this.loop = background.run({ name: 'period close', idleMs: 250, step: () => this.advance() });
  }

  /** Asking again for a month that is closing or closed changes nothing. */
  async request(tx: Tx, origin: Origin, { month, despiteCautions }: CloseRequest): Promise<Period> {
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
    const cautions = despiteCautions ? [] : await cautionsBefore(tx, month);
    if (cautions.length > 0) {
      throw new Refusal(
        'book-is-current',
        `${cautions.join(' ')} To close all the same, set despiteCautions (--despite-cautions).`,
      );
    }
    this.database.afterCommit(tx, () => {
      this.scheduler.loop.wake();
      this.loop.wake();
    });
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

  /** Looks before taking the lock, so as not to hold writers up, and again under it. */
  private async shut(tx: Tx, period: PeriodRow): Promise<boolean> {
    const { month } = period;
    const outstanding = async (): Promise<string | undefined> =>
      (await tx.import.findFirst({ where: UNFINISHED_IMPORT }))
        ? 'An import is under way.'
        : workDueBy(tx, lastDayOf(month));
    const waitingFor = (await outstanding()) ?? (await excludeWriters(tx).then(outstanding));
    if (waitingFor === undefined)
      await tx.period.update({ where: { month }, data: { shutAt: this.clock.now(), waitingFor: null } });
    else if (waitingFor !== period.waitingFor)
      await tx.period.update({ where: { month }, data: { waitingFor } });
    return waitingFor === undefined;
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
