import path from 'node:path';
import { Piscina } from 'piscina';
import { ValidationError } from '#contracts';
import { InputError } from '#errors';
import { PACKAGE_ROOT, Problem } from '#platform';
import type { Calculated, Calculation } from './task.ts';

const HEAP_MB = 256;
const MOST_WAITING = 32;

/** Runs calculators in one worker thread, so that none can hold up a clerk's quote, or take more than its time and memory. */
export class CalculationThread {
  private pool: Piscina<Calculation, Calculated> | undefined;
  private waiting = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly seconds: number) {}

  async run(calculation: Calculation): Promise<object> {
    if (this.waiting >= MOST_WAITING)
      throw new Problem('too-many-requests', { code: 'calculations-waiting', count: MOST_WAITING });
    this.waiting++;
    // The queue is kept here, so that a calculation's time counts only from its turn.
    const turn = this.queue.then(() => this.runNow(calculation)).finally(() => this.waiting--);
    this.queue = turn.catch(() => undefined);

    const outcome = await turn;
    if ('result' in outcome) return outcome.result;
    throw 'faults' in outcome
      ? new ValidationError(outcome.faults)
      : new InputError(outcome.refusal, outcome.field);
  }

  async stop(): Promise<void> {
    await this.pool?.destroy();
  }

  private async runNow(calculation: Calculation): Promise<Calculated> {
    this.pool ??= new Piscina({
      filename: path.join(PACKAGE_ROOT, 'dist/libs/hosting/calculation/task.js'),
      name: 'calculate',
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: 600_000,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    const signal = AbortSignal.timeout(1000 * this.seconds);
    try {
      return await this.pool.run(calculation, { signal });
    } catch (error) {
      if (!signal.aborted && (error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY')
        throw error;
      throw new InputError({ code: 'calculation-too-large', seconds: this.seconds, megabytes: HEAP_MB });
    }
  }
}
