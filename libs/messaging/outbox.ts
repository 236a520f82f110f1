import { randomUUID } from 'node:crypto';
import type { CloudEvent, EventFamily, ServiceStatus } from '#contracts';
import {
  type Background,
  type Clock,
  type Database,
  type Loop,
  type Origin,
  type Sql,
  bulk,
  copyRows,
  lock,
} from '#platform';
import type { OutgoingMessage, Transport } from './transports/transport.ts';

const RELAY_BATCH = 2000;

interface OutboxRow extends OutgoingMessage {
  topic: string;
}

/** Events commit with the change that they report, and a relay passes them on afterwards. */
export class Outbox {
  private relay: Loop | undefined;
  private readonly wakeRelay = (): void => this.relay?.wake();

  constructor(
    private readonly source: string,
    private readonly database: Database,
    private readonly transport: Transport,
    private readonly clock: Clock,
  ) {}

  start(background: Background): void {
    this.relay = background.run({ name: 'outbox relay', step: () => this.relayBatch() });
  }

  async publish<Data>(tx: Sql, origin: Origin, family: EventFamily<Data>, events: Data[]): Promise<void> {
    if (events.length === 0) return;
    const time = this.clock.now().toISOString();
    const envelopes = events.map((data): CloudEvent => ({
      specversion: '1.0',
      id: randomUUID(),
      source: this.source,
      type: family.typeOf?.(data) ?? String(family.types[0]),
      subject: family.keyOf(data),
      time,
      datacontenttype: 'application/json',
      correlationid: origin.correlationId,
      causationid: origin.causationId,
      traceparent: origin.traceparent,
      tracestate: origin.tracestate,
      data,
    }));
    await copyRows(tx, 'outbox', envelopes, {
      topic: () => family.topic,
      key: (event) => event.subject,
      value: (event) => JSON.stringify(event),
    });
    this.database.afterCommit(tx, this.wakeRelay);
  }

  async backlog(): Promise<ServiceStatus['outbox']> {
    const [row] = await this.database.client.$queryRaw<ServiceStatus['outbox'][]>`
      SELECT count(*)::int AS waiting, coalesce(extract(epoch FROM now() - min(created_at)), 0)::int AS "oldestSeconds" FROM outbox`;
    return row ?? { waiting: 0, oldestSeconds: 0 };
  }

  /** Takes whatever rows are there, not those after the last id: a row with a lower id may commit later. */
  private async relayBatch(): Promise<boolean> {
    return this.database.quietly(async (tx) => {
      await lock(tx, 'outbox');
      const rows = await bulk(tx).$queryRaw<OutboxRow[]>`
        WITH taken AS (
          DELETE FROM outbox WHERE id = ANY (ARRAY(SELECT id FROM outbox ORDER BY id LIMIT ${RELAY_BATCH})) RETURNING *
        )
        SELECT topic, key, value FROM taken ORDER BY id`;
      for (const topic of new Set(rows.map((row) => row.topic))) {
        await this.transport.publish(
          topic,
          rows.filter((row) => row.topic === topic),
        );
      }
      return rows.length === RELAY_BATCH;
    });
  }
}
