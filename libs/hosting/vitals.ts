import type { Health, ServiceName, ServiceStatus } from '#contracts';
import { type Inbox, type Outbox, type Transport, countLetters } from '#messaging';
import type { Background, Database } from '#platform';

/** How one service is doing, for its health check, its status route and its metrics alike. */
export class Vitals {
  constructor(
    private readonly service: ServiceName,
    private readonly parts: {
      database: Database;
      background: Background;
      inbox: Inbox;
      outbox: Outbox;
      transport: Transport;
    },
  ) {}

  /** Only a lost database stops it answering: without the event log, writes and quotes go on. */
  async health(): Promise<Health> {
    const { database, background, transport } = this.parts;
    try {
      await database.client.$queryRaw`SELECT 1`;
    } catch {
      return { status: 'down', faults: [`${this.service}: the database cannot be reached`] };
    }
    const faults = [
      ...background.faults().map((fault) => `${this.service}: ${fault}`),
      ...transport.faults().filter((fault) => fault.includes(`${this.service}.hoken.`)),
    ];
    return { status: faults.length > 0 ? 'degraded' : 'up', faults };
  }

  async status(): Promise<ServiceStatus> {
    const { database, inbox, outbox } = this.parts;
    return {
      service: this.service,
      ...(await this.health()),
      outbox: await outbox.backlog(),
      lag: inbox.progress.reduce<number | undefined>(
        (sum, { lag }) => (sum === undefined || lag === undefined ? undefined : sum + lag),
        0,
      ),
      consumers: inbox.progress.map(({ topic, lag, caughtUpAt }) => ({
        topic,
        lag,
        caughtUpAt: caughtUpAt?.toISOString(),
      })),
      deadLetters: await countLetters(database.client),
    };
  }
}
