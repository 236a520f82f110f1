import { type Logger, safeMessage } from './logger.ts';

const FIRST_BACK_OFF_MS = 100;
const LONGEST_BACK_OFF_MS = 5000;

export interface LoopOptions {
  name: string;
  log: Logger;
  /** How long to rest when there is no work and nothing calls `wake`. */
  idleMs: number;
  /** Does one piece of work, and says whether there may be more. Long work watches `stopping`. */
  step: (stopping: AbortSignal) => Promise<boolean>;
}

/** Background work that runs until stopped, and backs off while it fails. */
export class Loop {
  /** Why the latest step failed, until one succeeds. */
  fault: string | undefined;

  private readonly stopping = new AbortController();
  private readonly finished: Promise<void>;
  private woken = false;
  private endRest: (() => void) | undefined;

  constructor(private readonly options: LoopOptions) {
    this.finished = Promise.resolve().then(() => this.run());
  }

  wake(): void {
    this.woken = true;
    if (this.fault === undefined) this.endRest?.();
  }

  /** Resolves when the step in progress has ended. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.endRest?.();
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
        if (!this.woken) await this.rest(this.options.idleMs);
      } else {
        await this.rest(backOffMs);
        backOffMs = Math.min(2 * backOffMs, LONGEST_BACK_OFF_MS);
      }
    }
  }

  private async attempt(): Promise<boolean> {
    const { name, log, step } = this.options;
    this.woken = false;
    try {
      if (await step(this.stopping.signal)) this.woken = true;
      this.fault = undefined;
      return true;
    } catch (error) {
      const fault = safeMessage(error);
      if (fault !== this.fault && !this.stopped) log.warn({ err: error }, `${name} failed and will retry`);
      this.fault = fault;
      return false;
    }
  }

  private async rest(ms: number): Promise<void> {
    if (this.stopped) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.endRest = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
