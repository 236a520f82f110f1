import pg from 'pg';
import { CLI, startNode } from '../support/processes.ts';
import { until } from '../support/servers.ts';
import { SAVINGS, importBook, importEnded, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const AS_AT = { asAt: '2024-12-31' };
const bookOf = (...numbers) =>
  [
    'policy,product,issue date,sex,issue age,sum assured,term,mode',
    ...numbers.map((number) => `${number},savings,2024-01-01,F,30,1200000,10,annual`),
  ].join('\n');
const CANCELLED = { status: 'refused', cancelledBy: 'tester', rowsApplied: 0 };

let system, blocker;
beforeAll(async () => {
  system = await startSystem({ services: ['pricing', 'policy'] });
  await publish(system, SAVINGS);
  await importBook(system, bookOf('MIRRORED'), AS_AT);
  await importBook(system, bookOf('HERE'), { ...AS_AT, migrate: true });
  await publish(system, { ...SAVINGS, name: 'Savings, mended' });
  await until(async () => (await system.get('policies/HERE')).version > 1, 'the premium to fall due');
  await system.settled();
});
beforeEach(async () => {
  blocker = new pg.Client(system.env.DATABASE_URL);
  await blocker.connect();
});
afterEach(() => blocker.end());

const count = async (rows) => (await system.sql('policy', `SELECT count(*)::int FROM ${rows}`))[0].count;
const eventsSent = async () => {
  await system.settled();
  return system.sql('events', "SELECT sum(length) FROM partitions WHERE topic = 'hoken.policies'");
};

/** Keeps an import inside one statement, by default the one that writes its events, for as long as the test likes. */
const block = (table = 'outbox') => blocker.query(`BEGIN; LOCK policy.${table}`);
const release = () => blocker.query('ROLLBACK');
const importing = `pg_locks JOIN pg_database ON database = pg_database.oid AND datname = current_database()
  WHERE relation = 'import_chunks'::regclass AND granted AND cardinality(pg_blocking_pids(pid)) > 0`;
const blocked = () => until(async () => (await count(importing)) > 0, 'the import to be blocked');

const startBook = (number, options) =>
  system.post('imports', uploadOf('book.csv', bookOf(number), { ...AS_AT, ...options }));
const startPayments = () =>
  system.post('imports/payments', uploadOf('bank.csv', 'policy,date,amount\nHERE,2025-01-10,120000', {}));
const cancel = (id, options) => system.request('POST', `imports/${id}/cancellation`, {}, options);

it.each([
  ['an extract', () => startBook('NEW')],
  ['a dry run', () => startBook('NEW', { dryRun: true })],
  ['payments', startPayments],
  ['a take-over', () => system.post('imports/take-overs', AS_AT)],
  ['a product move', () => system.post('imports/product-moves', { product: 'savings', from: 1, to: 2 })],
])('stops %s in the middle of a statement, and leaves no change, event or file', async (kind, start) => {
  const before = [await system.get('policies'), await eventsSent()];
  await block(kind === 'a dry run' ? 'policies' : 'outbox');
  const { id } = await start();
  await blocked();
  expect(await cancel(id)).toMatchObject({ status: 200, body: CANCELLED });
  await until(async () => (await count(importing)) === 0, 'its statement to end');
  await release();

  // Imports run in turn, so the worker has done with the cancelled one.
  expect((await importBook(system, bookOf('NEXT'), { ...AS_AT, dryRun: true })).status).toBe('checked');
  expect(await system.get(`imports/${id}`)).toMatchObject(CANCELLED);
  expect([await system.get('policies'), await eventsSent()]).toEqual(before);
  expect([await count('import_chunks'), await count(`import_notes WHERE import_id = '${id}'`)]).toEqual([
    0, 0,
  ]);
});

it('cancels a queued import without disturbing the one ahead, which is then too late to cancel', async () => {
  await block();
  const [ahead, queued] = [await startBook('AHEAD'), await startBook('QUEUED')];
  await blocked();
  expect(await system.hoken(`import cancel ${queued.id}`)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Cancelled by .+\. Nothing was applied\./),
  });
  await release();
  expect((await importEnded(system, ahead.id)).status).toBe('applied');
  expect(await cancel(ahead.id)).toMatchObject({
    status: 409,
    body: { code: 'import-not-cancellable.applied' },
  });
  expect((await system.request('GET', 'policies/QUEUED')).status).toBe(404);
  expect((await system.hoken(`import show ${queued.id}`)).code).toBe(1);
  expect((await system.hoken('import list')).stdout).toMatch(new RegExp(`${queued.id}.*cancelled`));
});

it('says that the import was applied when its commit wins the race', async () => {
  await block();
  const { id } = await startPayments();
  await blocked();
  // The file is discarded after the outcome is written, and just before the commit.
  const last = new pg.Client(system.env.DATABASE_URL);
  await last.connect();
  await last.query('BEGIN; LOCK policy.import_chunks IN SHARE MODE');
  await release();
  await until(
    async () => (await count("pg_locks WHERE NOT granted AND relation = 'import_chunks'::regclass")) > 0,
    'the outcome to be written',
  );
  const late = cancel(id);
  await until(
    async () =>
      (await count("pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid'")) >
      0,
    'the cancellation to wait',
  );
  await last.end();
  expect((await late).body.detail).toBe('The import has already been applied, so it cannot be cancelled.');
  expect(await system.get(`imports/${id}`)).toMatchObject({ status: 'applied', rowsApplied: 1 });
});

it('lets only those cancel who may start that kind, and keeps the first who did', async () => {
  const as = async (role, headers) => ({ token: await system.token(role, [role]), headers });
  await block();
  const book = await startBook('ROLES');
  const payments = await startPayments();
  expect((await cancel(book.id, await as('auditor'))).status).toBe(403);
  expect((await cancel(payments.id, await as('actuary'))).status).toBe(403);
  const keyed = await as('operator', { 'idempotency-key': 'stop', 'accept-language': 'ja' });
  const { body } = await cancel(payments.id, keyed);
  expect(body.reason).toBe('operator が取込を中止しました。何も反映していません。');
  expect((await cancel(payments.id, keyed)).body).toEqual(body);
  expect((await cancel(payments.id)).body.cancelledBy).toBe('operator');
  expect((await cancel(book.id, await as('actuary'))).body.cancelledBy).toBe('actuary');
  expect((await cancel('00000000-0000-4000-8000-000000000000')).status).toBe(404);
});

it('goes on after Ctrl-C, and says how to cancel it', async () => {
  await block();
  const file = system.file('book.csv', bookOf('LEFT'));
  const command = startNode([CLI, 'policy', 'import', file, '--as-at', AS_AT.asAt], system.cliEnv);
  await until(() => command.stderr.includes('rows'), 'progress to be shown');
  const { stderr } = await command.stop('SIGINT');
  const [, id] = /hoken import cancel (\S+)/.exec(stderr);
  await release();
  expect((await importEnded(system, id)).status).toBe('applied');
});

it('is cancelled from another replica, lets a close go on, and stays cancelled after a restart', async () => {
  await block();
  const { id } = await startBook('FAR');
  await blocked();
  const [{ url }] = await system.start('policy');
  await system.post('periods', { month: '2024-12', despiteCautions: true });
  await until(async () => (await system.get('periods/2024-12')).waitingFor, 'the close to wait');
  expect((await cancel(id, { url })).body).toMatchObject(CANCELLED);
  await release();
  await until(async () => (await system.get('periods/2024-12')).status === 'closed', 'the close');

  await system.stop('policy');
  await system.start('pricing', 'policy');
  await importBook(system, bookOf('NEXT'), { ...AS_AT, dryRun: true });
  expect(await system.get(`imports/${id}`)).toMatchObject(CANCELLED);
  expect((await system.request('GET', 'policies/FAR')).status).toBe(404);
});
