import { type Logger, safeMessage } from './logger.ts';

const FIRST_BACK_OFF_MS = 100;
const LONGEST_BACK_OFF_MS = 5000;

/** Work is woken by its cause. This only finds what a replica left behind when it died. */
export const SAFETY_NET_MS = 30_000;

/** True if the step did work, and there may be more. False if there was none. Or when there will be some. */
export type StepResult = boolean | { againInMs: number };

/** Another replica has the work's lock, and may have looked before the latest work was there. */
export const LOCKED_ELSEWHERE: StepResult = { againInMs: 250 };

export interface LoopOptions {
  name: string;
  log: Logger;
  /** The longest rest. By default `SAFETY_NET_MS`. */
  idleMs?: number;
  /** Does one piece of work. Long work watches `stopping`. */
  step: (stopping: AbortSignal) => Promise<StepResult>;
}

/** Background work that runs until stopped, and backs off while it fails. */
export class Loop {
  /** Why the latest step failed, until one succeeds. */
  fault: string | undefined;

  private readonly stopping = new AbortController();
  private readonly finished: Promise<void>;
  private startedAt = 0;
  private dueAt = 0;
  private timer: NodeJS.Timeout | undefined;
  private endRest: (() => void) | undefined;

  constructor(private readonly options: LoopOptions) {
    this.finished = Promise.resolve().then(() => this.run());
  }

  /** Has the next step start as soon as `gapMs` have passed since the latest one started. */
  wake(gapMs = 0): void {
    if (this.startedAt + gapMs >= this.dueAt) return;
    this.dueAt = this.startedAt + gapMs;
    if (this.fault === undefined) this.endRestAt(this.dueAt);
  }

  /** Resolves when the step in progress has ended. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.endRestAt(0);
    await this.finished;
  }

  private get stopped(): boolean {
    return this.stopping.signal.aborted;
  }

  private async run(): Promise<void> {
    let backOffMs = FIRST_BACK_OFF_MS;
    while (!this.stopped) {
      if (await this.attempt()) {
        backOffMs = FIRST_BACK_OFF_MS;
        await this.restUntil(this.dueAt);
      } else {
        await this.restUntil(performance.now() + backOffMs);
        backOffMs = Math.min(2 * backOffMs, LONGEST_BACK_OFF_MS);
      }
    }
  }

  private async attempt(): Promise<boolean> {
    const { name, log, step, idleMs = SAFETY_NET_MS } = this.options;
    [this.startedAt, this.dueAt] = [performance.now(), Infinity];
    try {
      const result = await step(this.stopping.signal);
      const restMs = typeof result === 'object' ? Math.min(result.againInMs, idleMs) : result ? 0 : idleMs;
      this.dueAt = Math.min(this.dueAt, performance.now() + restMs);
      this.fault = undefined;
      return true;
    } catch (error) {
      const fault = safeMessage(error);
      if (fault !== this.fault && !this.stopped) log.warn({ err: error }, `${name} failed and will retry`);
      this.fault = fault;
      return false;
    }
  }

  private async restUntil(time: number): Promise<void> {
    if (this.stopped) return;
    await new Promise<void>((resolve) => {
      this.endRest = resolve;
      this.endRestAt(time);
    });
    this.endRest = undefined;
  }

  private endRestAt(time: number): void {
    if (!this.endRest) return;
    clearTimeout(this.timer);
    const ms = time - performance.now();
    if (ms > 0) this.timer = setTimeout(this.endRest, Math.ceil(ms));
    else this.endRest();
  }
}
