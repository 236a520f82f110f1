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
import { packMessages, unpackMessages } from './transports/packed-messages.ts';
import type { OutgoingMessage, Transport } from './transports/transport.ts';

const RELAY_EVENTS = 4000;

/** From this many on, the events of one call share a row. */
const PACKED_FROM = 500;

type OutboxRow = { topic: string } & ((OutgoingMessage & { packed: null }) | { packed: Buffer });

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
    const messages = events.map((data): OutgoingMessage & { value: string } => {
      const key = family.keyOf(data);
      const envelope: CloudEvent = {
        specversion: '1.0',
        id: randomUUID(),
        source: this.source,
        type: family.typeOf?.(data) ?? String(family.types[0]),
        subject: key,
        time,
        datacontenttype: 'application/json',
        correlationid: origin.correlationId,
        causationid: origin.causationId,
        traceparent: origin.traceparent,
        tracestate: origin.tracestate,
        data,
      };
      return { key, value: JSON.stringify(envelope) };
    });
    if (messages.length >= PACKED_FROM)
      await bulk(tx).$executeRaw`
        INSERT INTO outbox (topic, events, packed) VALUES (${family.topic}, ${messages.length}, ${await packMessages(messages)})`;
    else
      await copyRows(tx, 'outbox', messages, {
        topic: () => family.topic,
        key: ({ key }) => key,
        value: ({ value }) => value,
      });
    this.database.afterCommit(tx, this.wakeRelay);
  }

  async backlog(): Promise<ServiceStatus['outbox']> {
    const [row] = await this.database.client.$queryRaw<ServiceStatus['outbox'][]>`
      SELECT coalesce(sum(events), 0)::int AS waiting, coalesce(extract(epoch FROM now() - min(created_at)), 0)::int AS "oldestSeconds" FROM outbox`;
    return row ?? { waiting: 0, oldestSeconds: 0 };
  }

  /** Takes whatever rows are there, not those after the last id: a row with a lower id may commit later. */
  private async relayBatch(): Promise<boolean> {
    return this.database.quietly(async (tx) => {
      await lock(tx, 'outbox');
      const rows = await bulk(tx).$queryRaw<OutboxRow[]>`
        WITH taken AS (
          DELETE FROM outbox WHERE id = ANY (ARRAY(
            SELECT id FROM (SELECT id, sum(events) OVER (ORDER BY id) - events AS ahead FROM outbox ORDER BY id LIMIT ${RELAY_EVENTS}) first
            WHERE ahead < ${RELAY_EVENTS}))
          RETURNING *
        )
        SELECT topic, key, value, packed FROM taken ORDER BY id`;
      let relayed = 0;
      for (const topic of new Set(rows.map((row) => row.topic))) {
        const messages: OutgoingMessage[][] = [];
        for (const row of rows)
          if (row.topic === topic) messages.push(row.packed ? await unpackMessages(row.packed) : [row]);
        const all = messages.flat();
        await this.transport.publish(topic, all);
        relayed += all.length;
      }
      return relayed >= RELAY_EVENTS;
    });
  }
}
