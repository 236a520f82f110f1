import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createLogger } from '#platform';
import { KafkaTransport } from '../../../libs/messaging/transports/kafka.ts';
import { packMessages } from '../../../libs/messaging/transports/packed-messages.ts';
import { PostgresTransport } from '../../../libs/messaging/transports/postgres.ts';
import type {
  OutgoingMessage,
  Transport,
  TransportSubscription,
} from '../../../libs/messaging/transports/transport.ts';
import { until } from '../../support/servers.ts';

const BUILT = pathToFileURL(path.join(import.meta.dirname, '../../../dist/libs/messaging/transports')).href;
export const log = createLogger('silent');

/** A log that no other test uses: the transport's module, and the options that lead to it. */
export type Venue =
  | { module: 'postgres'; options: { url: string } }
  | {
      module: 'kafka';
      options: { brokers: string[]; clientId: string; topicPrefix: string; sessionTimeoutMs: number };
    };

const opened: Transport[] = [];
afterAll(() => Promise.all(opened.map((transport) => transport.close())));

export function open({ module, options }: Venue): Transport {
  const transport =
    module === 'kafka' ? new KafkaTransport({ ...options, log }) : new PostgresTransport({ ...options, log });
  opened.push(transport);
  return transport;
}

/** Subscribes, and returns the growing list of messages for which `before` did not throw. */
export function collect(
  transport: Transport,
  {
    before,
    ...overrides
  }: Partial<TransportSubscription> & { before?: (batch: OutgoingMessage[]) => unknown } = {},
): OutgoingMessage[] {
  const received: OutgoingMessage[] = [];
  transport.subscribe({
    group: 'readers',
    topic: 'policies',
    batchSize: 100,
    async handle(messages) {
      if (messages.length === 0) return;
      const batch = messages.map(({ key, value }) => ({ key: key!, value: value.toString() }));
      await before?.(batch);
      received.push(...batch);
    },
    ...overrides,
  });
  return received;
}

export const publish = (transport: Transport, messages: OutgoingMessage[]) =>
  transport.publish('policies', messages);

export const numbered = (count: number, keys = count, first = 0): OutgoingMessage[] =>
  Array.from({ length: count }, (_, index) => ({ key: `P${index % keys}`, value: String(first + index) }));

/** The sort is stable, so two lists come out equal only if each key's messages were in the same order. */
export const byKey = (messages: OutgoingMessage[]) => messages.toSorted((a, b) => a.key.localeCompare(b.key));

export const arrival = (received: unknown[], count: number) =>
  until(() => received.length >= count, `${count} messages`);

export function gate(): { opened: Promise<void>; open: () => void } {
  let open!: () => void;
  return { opened: new Promise((resolve) => (open = resolve)), open };
}

/** Runs `script` in another process, with `transport` in scope. */
function spawnMember({ module, options }: Venue, script: string) {
  const source = `
    import { createLogger } from '#platform';
    const [Transport] = Object.values(await import('${BUILT}/${module}.js'));
    const transport = new Transport({ ...${JSON.stringify(options)}, log: createLogger('silent') });
    const subscribe = (handle) => transport.subscribe({ group: 'readers', topic: 'policies', batchSize: 100, handle });
    ${script}`;
  return spawn(process.execPath, ['--input-type=module', '-e', source], { timeout: 100_000 });
}

export async function expectOutage(transport: Transport): Promise<OutgoingMessage[]> {
  const received = collect(transport);
  await expect(transport.publish('policies', numbered(1))).rejects.toThrow('ECONNREFUSED');
  await until(() => transport.faults().join().includes('ECONNREFUSED'), 'the fault to be reported');
  return received;
}

// What every transport must do. Concurrent, since most of the time goes in waiting for Kafka's groups to form.
export function contract(newVenue: () => Promise<Venue>): void {
  it.concurrent('gives each group every message from the first, in order within a key', async () => {
    const transport = open(await newVenue());
    const sent = numbered(600, 20);
    for (const [start, end] of [
      [0, 1],
      [1, 1],
      [1, 250],
      [250, 600],
    ])
      await publish(transport, sent.slice(start, end));
    const sizes: number[] = [];
    const small = collect(transport, { batchSize: 7, before: (batch) => sizes.push(batch.length) });
    const other = collect(transport, { group: 'others' });
    const elsewhere = collect(transport, { group: 'strangers', topic: 'periods' });

    await Promise.all([arrival(small, 600), arrival(other, 600)]);
    expect(byKey(small)).toEqual(byKey(sent));
    expect(byKey(other)).toEqual(byKey(sent));
    expect(Math.max(...sizes)).toBe(7);
    expect(elsewhere).toEqual([]);
  });

  it.concurrent(
    'takes several packs of a lane at once, and keeps them in order with plain messages',
    async () => {
      const transport = open(await newVenue());
      const sent = numbered(400, 20);
      await publish(transport, sent.slice(0, 50));
      const packs = await Promise.all([sent.slice(50, 120), sent.slice(120, 350)].map(packMessages));
      await transport.publishPacked('policies', packs.flat());
      await publish(transport, sent.slice(350));
      const received = collect(transport, { batchSize: 9 });

      await arrival(received, 400);
      expect(byKey(received)).toEqual(byKey(sent));
    },
  );

  it.concurrent('carries any Unicode, and more at once than fits in one request', async () => {
    const transport = open(await newVenue());
    const sent = [
      { key: '証券\0', value: '𠮷田 \0 "\\u0000" \n😀' },
      { key: '', value: '' },
      ...Array.from({ length: 30 }, () => ({ key: 'bulky', value: randomBytes(60_000).toString('base64') })),
    ];
    await publish(transport, sent);
    const received = collect(transport);
    await arrival(received, sent.length);
    expect(byKey(received)).toEqual(byKey(sent));
  });

  it.concurrent('retries a failing partition, reports it, and serves the others meanwhile', async () => {
    const transport = open(await newVenue());
    const attempts: number[] = [];
    let broken = true;
    const received = collect(transport, {
      before(batch) {
        if (!broken || !batch.some(({ key }) => key === 'P0')) return;
        attempts.push(performance.now());
        throw new TypeError('no such product');
      },
    });
    await publish(transport, numbered(40));
    await until(() => attempts.length >= 4 && received.length > 0, 'retries');
    expect(attempts[3]! - attempts[2]!).toBeGreaterThan(350);
    expect(transport.faults()).toEqual([
      expect.stringMatching(/readers reading .*policies.*no such product/),
    ]);

    const healthy = received.map(({ key }) => ({ key, value: 'later' }));
    await publish(transport, healthy);
    await arrival(received, 2 * healthy.length);
    broken = false;
    await arrival(received, 40 + healthy.length);
    expect(byKey(received)).toEqual(byKey([...numbered(40), ...healthy]));
    expect(transport.faults()).toEqual([]);
  });

  it.concurrent('lets a handler finish on closing, and resumes after what it handled', async () => {
    const venue = await newVenue();
    const first = open(venue);
    const sent = numbered(30, 1);
    await publish(first, sent);
    const [entered, release] = [gate(), gate()];
    const before = collect(first, { batchSize: 10, before: () => (entered.open(), release.opened) });
    await entered.opened;
    const closed = first.close();
    setImmediate(release.open);
    await closed;
    expect(before).toEqual(sent.slice(0, 10));

    const after = collect(open(venue));
    await arrival(after, 20);
    expect(after).toEqual(sent.slice(10));
  });

  it.concurrent('shares partitions between the members of a group', async () => {
    const venue = await newVenue();
    const members = [open(venue), open(venue)];
    const busy = new Set<Transport>();
    const release = gate();
    const shares = members.map((member) =>
      collect(member, { before: () => (busy.add(member), release.opened) }),
    );
    await until(() => members.every((member) => member.faults().length === 0), 'both to join');
    await publish(members[0]!, numbered(40));
    await until(() => busy.size === 2, 'both to be at work together').finally(release.open);

    await until(() => shares.flat().length >= 40, 'every message');
    expect(byKey(shares.flat())).toEqual(byKey(numbered(40)));
  });

  it.concurrent('redelivers what a killed member was handling', async () => {
    const venue = await newVenue();
    const transport = open(venue);
    await publish(transport, numbered(5, 1));
    const doomed = spawnMember(venue, `subscribe(() => new Promise(() => console.log('handling')));`);
    await once(doomed.stdout, 'data');
    doomed.kill('SIGKILL');

    const received = collect(transport);
    await arrival(received, 5);
    expect(received).toEqual(numbered(5, 1));
  });

  it.concurrent('lets the process end, without a warning, once closed', async () => {
    const venue = await newVenue();
    await publish(open(venue), numbered(1));
    const member = spawnMember(
      venue,
      `await new Promise((resolve) => subscribe(async () => resolve()));
       await transport.publish('policies', [{ key: 'P1', value: '1' }]);
       await transport.close();`,
    );
    const [complaints, ending] = await Promise.all([member.stderr.toArray(), once(member, 'exit')]);
    expect(complaints.join('')).toBe('');
    expect(ending).toEqual([0, null]);
  });
}
