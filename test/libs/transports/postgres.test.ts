import { PostgresTransport } from '../../../libs/messaging/transports/postgres.ts';
import { createDatabase, freePort, query, until } from '../../support/servers.ts';
import {
  type Venue,
  arrival,
  byKey,
  collect,
  contract,
  expectOutage,
  gate,
  log,
  numbered,
  open,
  publish,
} from './contract.ts';

async function postgresVenue(): Promise<Venue & { module: 'postgres' }> {
  const url = await createDatabase();
  const transport = new PostgresTransport({ url, log });
  await transport.prepare();
  await transport.close();
  return { module: 'postgres', options: { url } };
}

describe('the Postgres transport', () => {
  contract(postgresVenue);

  it('skips nothing when publishers race', async () => {
    const venue = await postgresVenue();
    const received = collect(open(venue));
    const sent = ['A', 'B', 'C', 'D'].map((publisher) =>
      numbered(1000, 10).map(({ key, value }) => ({ key: publisher + key, value })),
    );
    await Promise.all(
      sent.map(async (messages) => {
        const publisher = open(venue);
        for (let at = 0; at < 1000; at += 10)
          await publisher.publish('policies', messages.slice(at, at + 10));
      }),
    );
    await arrival(received, 4000);
    expect(byKey(received)).toEqual(byKey(sent.flat()));
  });

  it('publishes while a dozen handlers are stuck', async () => {
    const transport = open(await postgresVenue());
    const release = gate();
    const stuck: unknown[] = [];
    const groups = Array.from({ length: 12 }, (_, index) =>
      collect(transport, { group: `group-${index}`, before: (batch) => (stuck.push(batch), release.opened) }),
    );
    await transport.publish('policies', numbered(1));
    await arrival(stuck, 12);
    await transport.publish('policies', numbered(1, 1, 1)).finally(release.open);
    await until(() => groups.flat().length === 24, 'both messages in every group');
    expect(groups).toEqual(Array(12).fill(numbered(2, 1)));
  });

  it('recovers when its connections are cut in mid-handler, and is again woken rather than polling', async () => {
    const venue = await postgresVenue();
    const transport = open(venue);
    const cut = `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
                 WHERE datname = current_database() AND application_name = 'hoken-events'`;
    let cutting: Promise<unknown> | undefined;
    const received = collect(transport, { before: () => (cutting ??= query(venue.options.url, cut)) });
    await publish(transport, numbered(1));
    await arrival(received, 2);
    expect(received).toEqual([...numbered(1), ...numbered(1)]);

    const begun = performance.now();
    for (let count = 3; count <= 12; count++) {
      await publish(transport, numbered(1));
      await arrival(received, count);
    }
    expect(performance.now() - begun).toBeLessThan(10_000); // Ten polls would take twice this.
    expect(transport.faults()).toEqual([]);
  });

  it('reports a database that it cannot reach', async () => {
    const url = `postgresql://hoken@127.0.0.1:${await freePort()}/hoken`;
    await expectOutage(open({ module: 'postgres', options: { url } }));
  });
});
