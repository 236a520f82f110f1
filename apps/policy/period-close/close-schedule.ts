import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { addDays, monthAfter, monthOf } from '#actuarial';
import { Refusal } from '#errors';
import { Background, Clock, Database, SETTINGS, type Settings } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { schedulerOrigin } from '../schedule/scheduler.ts';
import { PeriodCloser } from './period-closer.ts';

/** With HOKEN_CLOSE_DAY set, closes each month on that day of the next. */
@Injectable()
export class CloseSchedule implements OnApplicationBootstrap {
  /** A close that was refused is tried again on a new day, or after another import. */
  private refusedWhen: string | undefined;

  constructor(
    private readonly database: Database<Tx>,
    private readonly closer: PeriodCloser,
    private readonly clock: Clock,
    private readonly background: Background,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  onApplicationBootstrap(): void {
    const day = this.settings.HOKEN_CLOSE_DAY;
    if (day !== undefined)
      this.background.run({ name: 'close schedule', afterChangeMs: 1000, step: () => this.closeIfDue(day) });
  }

  private closeIfDue(day: number): Promise<boolean> {
    return this.database.quietly(async (tx) => {
      const today = this.clock.today();
      const lastDue = monthAfter(monthOf(addDays(today, 1 - day)), -1);
      const latest = await tx.period.findFirst({ orderBy: { month: 'desc' } });
      const month = latest ? monthAfter(latest.month) : lastDue;
      if (month > lastDue) return false;
      const circumstances = `${month} ${today} ${await tx.import.count({ where: { status: 'applied' } })}`;
      if (circumstances === this.refusedWhen) return false;
      try {
        await this.closer.request(tx, schedulerOrigin(), { month, despiteCautions: false });
        return true;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.refusedWhen = circumstances;
        this.background.log.warn({ month, reason: error.reason }, 'the scheduled close is held back');
        return false;
      }
    });
  }
}
