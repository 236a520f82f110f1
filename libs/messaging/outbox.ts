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
  mapInSlices,
} from '#platform';
import { packMessages } from './transports/packed-messages.ts';
import type { OutgoingMessage, Pack, Transport } from './transports/transport.ts';

const RELAY_EVENTS = 4000;

/** From this many on, the events of one call are packed. */
const PACKED_FROM = 500;

type Plain = OutgoingMessage & { value: string };

type OutboxRow = { topic: string } & ((Plain & { packed: null }) | Pack);

/** Events in the form in which the outbox holds them. */
export type Sealed = { topic: string } & ({ messages: Plain[] } | { packs: Pack[] });

/** A topic's rows stay in order, so a run ends where plain rows give way to packed ones, or packed to plain. */
function runsOf(rows: OutboxRow[]): Sealed[] {
  const runs: Sealed[] = [];
  for (const row of rows) {
    const { topic } = row;
    const run = runs.findLast((own) => own.topic === topic);
    if (row.packed === null) {
      if (run && 'messages' in run) run.messages.push(row);
      else runs.push({ topic, messages: [row] });
    } else if (run && 'packs' in run) run.packs.push(row);
    else runs.push({ topic, packs: [row] });
  }
  return runs;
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
    if (events.length > 0) await this.add(tx, await this.seal(origin, family, events));
  }

  /** The half of `publish` that needs no database, and so can be done while that is busy. */
  async seal<Data>(origin: Origin, family: EventFamily<Data>, events: Data[]): Promise<Sealed> {
    const time = this.clock.now().toISOString();
    const messages = await mapInSlices(events, (data): Plain => {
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
    const { topic } = family;
    return messages.length < PACKED_FROM
      ? { topic, messages }
      : { topic, packs: await packMessages(messages) };
  }

  async add(tx: Sql, sealed: Sealed): Promise<void> {
    const topic = (): string => sealed.topic;
    if ('messages' in sealed)
      await copyRows(tx, 'outbox', sealed.messages, {
        topic,
        key: ({ key }) => key,
        value: ({ value }) => value,
      });
    else
      await copyRows(tx, 'outbox', sealed.packs, {
        topic,
        lane: ({ lane }) => lane,
        events: ({ events }) => events,
        packed: ({ packed }) => `\\x${packed.toString('hex')}`,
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
      const rows = await bulk(tx).$queryRaw<(OutboxRow & { events: number })[]>`
        WITH taken AS (
          DELETE FROM outbox WHERE id = ANY (ARRAY(
            SELECT id FROM (SELECT id, sum(events) OVER (ORDER BY id) - events AS ahead FROM outbox ORDER BY id LIMIT ${RELAY_EVENTS}) first
            WHERE ahead < ${RELAY_EVENTS}))
          RETURNING *
        )
        SELECT topic, key, value, lane, events, packed FROM taken ORDER BY id`;
      for (const run of runsOf(rows))
        await ('packs' in run
          ? this.transport.publishPacked(run.topic, run.packs)
          : this.transport.publish(run.topic, run.messages));
      return rows.reduce((sum, { events }) => sum + events, 0) >= RELAY_EVENTS;
    });
  }
}
