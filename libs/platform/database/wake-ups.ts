import type pg from 'pg';
import type { Logger } from '../logger.ts';
import { Loop } from '../loop.ts';
import { openPool } from './pool.ts';

const CHANNEL = 'hoken_wake';
const PATIENCE_MS = 2000;

/** Tells the processes that share a database to look for work that none of them caused. */
export class WakeUps {
  private readonly pool: pg.Pool;
  private loop: Loop | undefined;

  constructor(
    url: string,
    private readonly log: Logger,
  ) {
    this.pool = openPool(url, 'wake-ups', log, {
      max: 1,
      connectionTimeoutMillis: PATIENCE_MS,
      query_timeout: PATIENCE_MS,
    });
  }

  listen(wake: () => void): void {
    // The watchdog reports an outage. Listening again keeps the connection from being closed as idle.
    const loop = new Loop({
      name: 'listening for wake-ups',
      log: this.log.child({}, { level: 'silent' }),
      step: () => this.pool.query(`LISTEN ${CHANNEL}`).then(() => false),
    });
    this.pool.on('connect', (client) => client.on('notification', wake)).on('remove', () => loop.wake());
    this.loop = loop;
  }

  /** Has the other replicas take up what this one leaves. If it cannot, their safety net finds it. */
  async handOver(): Promise<void> {
    await this.loop?.stop();
    if (this.loop) await this.pool.query(`NOTIFY ${CHANNEL}`).catch(() => undefined);
    await this.pool.end();
  }
}
