import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { lastDayOf, monthAfter } from '#actuarial';
import { type CloseRequest, PERIOD_CLOSED, sameJson } from '#contracts';
import { InputError, type Message, Refusal, sentenceColumns } from '#errors';
import { Outbox } from '#messaging';
import {
  Background,
  Clock,
  Database,
  LOCKED_ELSEWHERE,
  type Loop,
  type Origin,
  Problem,
  type StepResult,
  lock,
  originOf,
  tryLock,
} from '#platform';
import { catalogueReach, controlTotalsOf } from '#replicas';
import type { Period as PeriodRow } from '../generated/client.ts';
import { Prisma } from '../generated/client.ts';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { excludeWriters } from '../record/open-month.ts';
import { Scheduler } from '../schedule/scheduler.ts';
import { workDueBy } from '../schedule/work-due.ts';
import { closedPeriodOf } from './period-record.ts';
import { preCloseWarnings } from './pre-close-checks.ts';

/** Keeps a restatement from crossing with another, or with the close of the next month. */
export const CLOSE_REQUEST_LOCK = 'close requests';

/** Closes months in order. Each stage commits by itself, so a restart takes up where it stopped. */
@Injectable()
export class PeriodCloser implements OnApplicationBootstrap {
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.loop = this.background.run({ name: 'period close', afterChangeMs: 250, step: () => this.advance() });
  }

  /** Asking again for a month that is closing or closed changes nothing. */
  async request(tx: Tx, origin: Origin, { month, despiteCautions }: CloseRequest): Promise<void> {
    await lock(tx, CLOSE_REQUEST_LOCK);
    if (await tx.period.findUnique({ where: { month } })) return;

    const today = this.clock.today();
    if (lastDayOf(month) > today) throw new InputError({ code: 'month-not-over', month, today }, 'month');
    const latest = await tx.period.findFirst({ orderBy: { month: 'desc' } });
    if (latest && month !== monthAfter(latest.month)) {
      throw new Problem('conflict', { code: 'month-out-of-order', next: monthAfter(latest.month) });
    }
    const warnings = despiteCautions ? [] : await preCloseWarnings(tx, month);
    if (warnings.length > 0) {
      throw new Refusal({ code: 'book-is-current', warnings });
    }
    this.database.afterCommit(tx, () => {
      this.scheduler.wake();
      this.loop?.wake();
    });
    await tx.period.create({ data: { month, origin: originOf(origin) } });
  }

  private advance(): Promise<StepResult> {
    return this.database.quietly(async (tx) => {
      if (!(await tryLock(tx, 'period close'))) return LOCKED_ELSEWHERE;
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
    const outstanding = async (): Promise<Message | undefined> =>
      (await tx.import.findFirst({ where: UNFINISHED_IMPORT }))
        ? { code: 'import-under-way' }
        : workDueBy(tx, lastDayOf(month));
    const waitingFor = (await outstanding()) ?? (await excludeWriters(tx).then(outstanding));
    if (waitingFor === undefined)
      await tx.period.update({
        where: { month },
        data: { shutAt: this.clock.now(), waitingFor: null, waitingForCoded: Prisma.DbNull },
      });
    else if (!sameJson(waitingFor, period.waitingForCoded))
      await tx.period.update({ where: { month }, data: sentenceColumns('waitingFor', waitingFor) });
    return waitingFor === undefined;
  }

  /** A shut month cannot change, so totalling it keeps nobody waiting. */
  private async publishTotals(tx: Tx, period: PeriodRow): Promise<boolean> {
    const { month } = period;
    const origin = period.origin as Origin;
    const { totals: controlTotals } = await controlTotalsOf(tx, month);
    const { highest: cataloguePosition } = await catalogueReach(tx);
    await tx.period.update({ where: { month }, data: { controlTotals, cataloguePosition } });
    await this.outbox.publish(tx, origin, PERIOD_CLOSED, [await closedPeriodOf(tx, month)]);
    return true;
  }
}
