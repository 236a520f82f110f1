import { setTimeout as sleep } from 'node:timers/promises';
import type { Background } from '#platform';
import type { Position } from './transports/transport.ts';

const LOOK_EVERY_MS = 2000;
const TIMEOUT_MS = 5000;

interface Mark {
  at: Date;
  positions: Position[];
}

async function withTimeout<Result>(answer: Promise<Result>, stopping: AbortSignal): Promise<Result> {
  const answered = new AbortController();
  const giveUp = (): void => answered.abort();
  stopping.addEventListener('abort', giveUp);
  const timeout = sleep(TIMEOUT_MS, undefined, { signal: answered.signal }).then(() => {
    throw new Error('the event log does not answer');
  });
  try {
    return await Promise.race([answer, timeout]);
  } finally {
    stopping.removeEventListener('abort', giveUp);
    giveUp();
  }
}

const hasPassed = (current: Position[], mark: Mark): boolean =>
  mark.positions.every(({ partition, end }) =>
    current.some((own) => own.partition === partition && own.read >= end),
  );

/** Watches how far a consumer group is behind its topic. */
export class ConsumerProgress {
  /** Messages not yet handled. Unknown while the log cannot be reached. */
  lag: number | undefined;

  /** All that was published before this time has been handled. */
  caughtUpAt: Date | undefined;

  /** A busy topic may never show no lag, so its ends are marked, and the mark's time counts once they are passed. */
  private mark: Mark | undefined;

  constructor(
    readonly topic: string,
    private readonly positions: () => Promise<Position[]>,
  ) {}

  start(background: Background): void {
    background.run({
      name: `watching ${this.topic}`,
      idleMs: LOOK_EVERY_MS,
      step: (stopping) => this.look(stopping),
    });
  }

  private async look(stopping: AbortSignal): Promise<boolean> {
    const at = new Date();
    const positions = await withTimeout(this.positions(), stopping).catch((error: unknown) => {
      this.lag = undefined;
      throw error;
    });
    this.lag = positions.reduce((sum, { read, end }) => sum + Math.max(0, end - read), 0);
    const latest = { at, positions };
    const passed = [latest, this.mark].find((mark) => mark && hasPassed(positions, mark));
    if (passed) this.caughtUpAt = passed.at;
    if (passed || !this.mark) this.mark = latest;
    return false;
  }
}
