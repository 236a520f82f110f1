import type { Health, ServiceName, ServiceStatus } from '#contracts';
import { type Inbox, type Outbox, countLetters } from '#messaging';
import type { Background, Database, Watchdog } from '#platform';
import type { ServiceDefinition } from './service.ts';

interface Parts {
  database: Database;
  watchdog: Watchdog;
  background: Background;
  inbox: Inbox;
  outbox: Outbox;
  jobs: ServiceDefinition['jobs'];
}

/** How one service is doing, for its health check, its status route and its metrics alike. */
export class Vitals {
  constructor(
    readonly service: ServiceName,
    private readonly parts: Parts,
  ) {}

  /** Only a lost database stops it answering: without the event log, writes and quotes go on. */
  health(): Health {
    const { watchdog, background, inbox } = this.parts;
    if (watchdog.isDown) return { status: 'down', faults: ['the database cannot be reached'] };
    const faults = [...background.faults(), ...inbox.faults()];
    return { status: faults.length > 0 ? 'degraded' : 'up', faults };
  }

  async status(): Promise<ServiceStatus> {
    const { database, inbox, outbox, jobs } = this.parts;
    const consumers = inbox.progress.map(({ topic, lag, caughtUpAt }) => ({
      topic,
      lag,
      caughtUpAt: caughtUpAt?.toISOString(),
    }));
    const lags = consumers.flatMap(({ lag }) => lag ?? []);
    return {
      service: this.service,
      ...this.health(),
      outbox: await outbox.backlog(),
      lag: lags.length === consumers.length ? lags.reduce((sum, lag) => sum + lag, 0) : undefined,
      consumers,
      deadLetters: await countLetters(database.client),
      jobs: (await jobs?.(database.client)) ?? [],
    };
  }
}
