import { PrismaPg } from '@prisma/adapter-pg';
import { pino } from 'pino';
import { z } from 'zod';
import { eventFamily } from '#contracts';
import { InputError } from '#errors';
import { Inbox, Outbox, PostgresTransport, listDeadLetters } from '#messaging';
import { Background, Clock, Database, createLogger, migrate, openPool } from '#platform';
import { PrismaClient } from '../../apps/surrender/generated/client.ts';
import { createDatabase, until } from '../support/servers.ts';

const NOTED = eventFamily({
  topic: 'notes',
  types: ['noted.v1'],
  data: z.object({ key: z.string(), text: z.string() }),
  keyOf: ({ key }) => key,
});
const origin = { actor: 'test', correlationId: 'c', causationId: 'c' };
const log = createLogger('silent');

let pool, database, transport, background, inbox, outbox, beforeNote, logged;

beforeEach(async () => {
  const url = await createDatabase();
  pool = openPool(url, 'test', log);
  await migrate(pool, 'test', ['service']);
  await pool.query('CREATE TABLE notes (id serial, text text UNIQUE)');
  database = new Database(new PrismaClient({ adapter: new PrismaPg(pool) }), pool);
  // Prisma imports its compiler on first use, which Jest refuses if a loop gets there between the hook and the test.
  await database.client.$queryRaw`SELECT 1`;
  transport = new PostgresTransport({ url, log });
  await transport.prepare();
  background = new Background(log);
  outbox = new Outbox('test', database, transport, new Clock('UTC'));
  outbox.start(background);
  logged = [];
  inbox = new Inbox('test', database, pino({}, { write: (line) => logged.push(JSON.parse(line)) }));
  beforeNote = () => undefined;
});

afterEach(async () => {
  await background.stop();
  await transport.close();
  await pool.end();
});

function listen(delivery) {
  const handle = async (tx, events) => {
    for (const { data } of events) {
      await beforeNote(data.text, tx);
      await tx.$executeRaw`INSERT INTO notes (text) VALUES (${data.text}) ON CONFLICT DO NOTHING`;
    }
  };
  inbox.on(NOTED, handle, delivery);
  inbox.listen(transport, background);
}

const note = (text) => ({ key: text[0], text });
const send = (...texts) => database.transaction((tx) => outbox.publish(tx, origin, NOTED, texts.map(note)));
const notes = async () =>
  (await pool.query('SELECT text FROM notes ORDER BY id')).rows.map(({ text }) => text);
const noted = (text) => until(async () => (await notes()).includes(text), `note ${text}`);
const letters = async (language = 'en') =>
  (await listDeadLetters(database.client, { limit: 100 }, language)).items;

it('publishes only what commits, even if it commits after a later row', async () => {
  listen();
  const refused = database.transaction(async (tx) => {
    await outbox.publish(tx, origin, NOTED, [note('a rolled back')]);
    throw new Error('refused');
  });
  await expect(refused).rejects.toThrow('refused');
  await database.transaction(async (tx) => {
    await outbox.publish(tx, origin, NOTED, [note('a slow')]);
    await send('a quick');
    await noted('a quick');
  });
  await noted('a slow');
  expect(await notes()).toEqual(['a quick', 'a slow']);
});

it('sets bad messages aside with their reasons, ignores unknown types and fields, and goes on', async () => {
  const event = (type, data) =>
    JSON.stringify({ specversion: '1.0', id: '1', source: 'other', type, data, extra: 1 });
  const values = [
    'not\0json',
    'not\0json',
    event('noted.v1', { key: 'a' }),
    event('other.v1', {}),
    event('noted.v1', { ...note('a1'), extra: 1 }),
  ];
  await transport.publish(
    'notes',
    values.map((value) => ({ key: 'a', value })),
  );
  listen();
  await noted('a1');
  expect((await letters()).map(({ reason }) => reason)).toEqual([
    'The message is not JSON in UTF-8.',
    'data.text: This is required.',
  ]);
});

it('holds the later messages of an ordered key behind its dead letter, and replays them in order', async () => {
  beforeNote = (text) => {
    if (text === 'a2') throw new InputError('Not yet.');
  };
  await send('a1', 'a2', 'a3', 'b1');
  listen({ ordered: true });
  await noted('b1');
  await until(async () => (await letters()).length === 2, 'two dead letters');
  expect(await inbox.replay()).toEqual({ replayed: 0, remaining: 2 });
  expect((await letters()).map(({ reason }) => reason)).toEqual([
    'Not yet.',
    expect.stringContaining('Waiting behind'),
  ]);

  beforeNote = () => undefined;
  expect(await inbox.replay()).toEqual({ replayed: 2, remaining: 0 });
  expect((await notes()).filter((text) => text[0] === 'a')).toEqual(['a1', 'a2', 'a3']);
});

it('retries when its connection is cut, and blames no message', async () => {
  let cuts = 3;
  beforeNote = (_text, tx) => cuts-- > 0 && tx.$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`;
  listen();
  await send('a1');
  await noted('a1');
  expect(await letters()).toEqual([]);
});

it.each([
  ['a programming error', () => undefined.text],
  ["the database's refusal", (tx) => tx.$executeRaw`SELECT 1 / 0`],
])('logs %s once with its stack, and stores only where to find it', async (_, defect) => {
  beforeNote = (text, tx) => text === 'a2' && defect(tx);
  await send('a1', 'a2', 'a3');
  listen();
  await noted('a3');
  const failures = logged.filter(({ failureId }) => failureId);
  expect(failures).toMatchObject([{ topic: 'notes', err: { stack: expect.stringMatching(/\n +at /) } }]);
  expect(await letters()).toMatchObject([
    { reason: `Hoken failed on this message. The log has the cause under failure ${failures[0].failureId}.` },
  ]);
});

it('stores a reason that quotes text which Postgres cannot hold', async () => {
  beforeNote = (text) => {
    if (text === 'a1') throw new InputError({ code: 'cancelled-by', user: 'x\0\ud800' });
  };
  await send('a1', 'a2');
  listen();
  await noted('a2');
  expect(await letters('ja')).toMatchObject([{ reason: 'x\uFFFD\uFFFD が取り消しました。' }]);
});

it('delivers a large batch of one key from one row of the outbox, in order among the small ones', async () => {
  const many = Array.from({ length: 500 }, (_, index) => `a 山\n"${index}"`);
  await database.transaction(async (tx) => {
    for (const texts of [['a first'], many, ['a last']])
      await outbox.publish(tx, origin, NOTED, texts.map(note));
    expect(await tx.$queryRaw`SELECT events FROM outbox ORDER BY id`).toEqual(
      [1, 500, 1].map((events) => ({ events })),
    );
  });
  listen();
  await until(async () => (await notes()).length === 502, 'every note');
  expect(await notes()).toEqual(['a first', ...many, 'a last']);
});
