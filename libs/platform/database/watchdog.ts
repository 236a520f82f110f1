import { performance } from 'node:perf_hooks';
import pg from 'pg';
import type { Logger } from '../logger.ts';
import { Loop, type StepResult } from '../loop.ts';
import { codesOf } from './failures.ts';
import { openPool } from './pool.ts';

const PATIENCE_MS = 4000;
const LOOK_EVERY_MS = 500;
/** While nothing waits on the database. */
const IDLE_MS = 2000;
const TOO_MANY_CONNECTIONS = '53300';

/**
 * Notices a database that has gone silent, which would otherwise hold each request for as long as TCP waits.
 * It has a connection of its own, so a pool that is merely busy does not look like an outage.
 */
export class Watchdog {
  private readonly probe: pg.Pool;
  private loop: Loop | undefined;
  private readonly guarded = new Set<pg.PoolClient>();
  private inUse = 0;
  private misses = 0;
  private excused = false;

  constructor(
    url: string,
    private readonly log: Logger,
  ) {
    this.probe = openPool(url, 'watchdog', log, {
      max: 1,
      connectionTimeoutMillis: PATIENCE_MS,
      query_timeout: PATIENCE_MS,
    });
    this.probe.on('remove', () => this.loop?.wake(LOOK_EVERY_MS));
  }

  start(): void {
    this.loop = new Loop({
      name: 'database watchdog',
      log: this.log,
      idleMs: IDLE_MS,
      step: () => this.look(),
    });
  }

  get isDown(): boolean {
    return this.misses > 0;
  }

  /** Has the connections of `pool` cut once the database has missed two looks, so that what waits on them fails. */
  guard(pool: pg.Pool): void {
    pool
      .on('acquire', (client) => {
        this.guarded.add(client);
        this.inUse++;
        this.loop?.wake(LOOK_EVERY_MS);
      })
      .on('release', () => this.inUse--)
      .on('remove', (client) => this.guarded.delete(client));
  }

  async stop(): Promise<void> {
    await this.loop?.stop();
    await this.probe.end();
  }

  private async look(): Promise<StepResult> {
    const before = performance.eventLoopUtilization();
    try {
      await this.probe.query('SELECT');
      if (this.isDown) this.log.info('the database is back');
      this.misses = 0;
      this.excused = false;
    } catch (error) {
      // Timers run before sockets are read, so a process that was busy times out on an answer that has come.
      if (!this.excused && performance.eventLoopUtilization(before).active > PATIENCE_MS / 2)
        return (this.excused = true);
      // A server that refuses one more connection is still serving those that it has.
      this.misses = codesOf(error).includes(TOO_MANY_CONNECTIONS) ? 0 : this.misses + 1;
      if (this.misses === 1) this.log.warn({ err: error }, 'the database cannot be reached');
      const isSilent = this.misses > 1 && !(error instanceof pg.DatabaseError);
      if (isSilent)
        for (const client of this.guarded) (client as unknown as pg.Client).connection.stream.destroy();
    }
    return (this.isDown || this.inUse > 0) && { againInMs: LOOK_EVERY_MS };
  }
}
