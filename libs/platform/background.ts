import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from './logger.ts';
import { Loop, type LoopOptions } from './loop.ts';

/** A service's background loops, so that health checks see them and shutdown waits for them. */
export class Background {
  private readonly loops = new Map<string, Loop>();

  constructor(readonly log: Logger) {}

  run(options: Omit<LoopOptions, 'log'>): Loop {
    const loop = new Loop({ ...options, log: this.log });
    this.loops.set(options.name, loop);
    return loop;
  }

  faults(): string[] {
    return [...this.loops].flatMap(([name, { fault }]) => (fault === undefined ? [] : [`${name}: ${fault}`]));
  }

  async stop(): Promise<void> {
    await Promise.all([...this.loops.values()].map((loop) => loop.stop()));
  }
}

const BRIEF_WAIT_MS = 3000;

/** Gives an event on its way a moment to arrive. Never call it inside a transaction. */
export async function waitBriefly<Found>(look: () => Promise<Found | undefined>): Promise<Found | undefined> {
  const deadline = performance.now() + BRIEF_WAIT_MS;
  for (let pauseMs = 5; ; pauseMs = Math.min(2 * pauseMs, 200)) {
    const found = await look();
    if (found !== undefined || performance.now() >= deadline) return found;
    await sleep(pauseMs);
  }
}
