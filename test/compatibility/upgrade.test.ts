// Three years of an invented book, as release 0.1.0 stored it and answered for it. See aged-0.1.0/record.js.
import fs from 'node:fs';
import zlib from 'node:zlib';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { migrateServices } from '#hosting';
import { Database, createLogger, isOutage, migrate, openPool, readSettings } from '#platform';
import { WHOLE_RECORD, receiveVersions } from '#replicas';
import { loadServices } from '../../apps/cli/serve/services.ts';
import { PrismaClient } from '../../apps/surrender/generated/client.ts';
import { CLI, hoken, startNode } from '../support/processes.ts';
import { createDatabase, query, until } from '../support/servers.ts';
import { closeMonth, importEnded, uploadOf, valuationOf, valuationWhen } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const FOLDER = 'test/compatibility/aged-0.1.0';

const NOT_COMPARED = [
  // It tells the time of the answer.
  'freshness',
  // There are more kinds of change now.
  'allowedChanges',
  // The release let rates fall below the crediting minimum.
  'ifRatesMove',
];
const { today, answers, pool } = JSON.parse(
  zlib.gunzipSync(fs.readFileSync(`${FOLDER}/answers.json.gz`)),
  (name, value) => (NOT_COMPARED.includes(name) ? undefined : value),
);
const KEEPERS = ['policy', 'surrender', 'reserving', 'settlement'];

async function restored() {
  const env = { DATABASE_URL: await createDatabase() };
  expect(await hoken(`backup restore ${FOLDER}/backup.zip`, env)).toMatchObject({ code: 0, stderr: '' });
  return { env, sql: (statement) => query(env.DATABASE_URL, statement) };
}

const contentOf = async (sql, table) =>
  (await sql(`SELECT to_json(stored)::text AS row FROM ${table} stored ORDER BY 1`)).map(({ row }) => row);

async function connected(url, settings = {}) {
  const client = new pg.Client({ connectionString: url, ...settings });
  await client.connect();
  return client;
}

describe('services that start on the released data', () => {
  let system;
  beforeAll(async () => {
    system = await startSystem({ env: (await restored()).env, today });
    await system.settled();
  });

  it('give every answer that the release gave', async () => {
    for (const [target, answer] of Object.entries(answers)) {
      expect({ target, answer: await system.get(target) }).toMatchObject({ target, answer });
    }
  });

  it("give an investor's holdings", async () => {
    expect(pool.holdings).toHaveLength(1);
    expect(await system.get('pool', { token: await system.token('fund', ['bidder']) })).toMatchObject(pool);
  });

  it('take the events that were on their way, after which the replicas agree with the record', async () => {
    for (const number of ['GAP', 'UNREAD'])
      expect(await system.get(`surrender-values/${number}`)).toMatchObject({
        versions: { policy: answers[`policies/${number}`].version },
      });
    await system.run('replica verify');
  });

  it('recalculate the stored quotes', async () => {
    const targets = Object.keys(answers).filter((target) => target.endsWith('/recalculation'));
    const outcomes = await Promise.all(targets.map((target) => system.get(target)));
    expect(outcomes.map(({ matches }) => matches)).toEqual([true, true, true]);
  });

  it.each(['2023-03', '2024-11', '2025-11'])('value %s again to the same figures', async (month) => {
    const [target, first] = Object.entries(answers).find(
      ([target, answer]) => /^valuations\/[^/]+$/.test(target) && answer.month === month,
    );
    const { id } = await system.post('valuations', { month, basis: first.basis.id });
    const again = await valuationWhen(system, month, (run) => run.id === id && run.finishedAt);
    expect(again).toMatchObject({ status: 'completed', byProduct: first.byProduct });
    expect(await system.get(`valuations/${id}/policies?limit=100`)).toMatchObject(
      answers[`${target}/policies?limit=100`],
    );
  });

  const { premium } = answers['policies/MONTHLY-1'].policy;
  const bankFile = async (date) => {
    const lines = `policyNumber,date,amount,reference\nMONTHLY-1,${date},${premium},BANK`;
    return importEnded(system, (await system.post('imports/payments', uploadOf('bank.csv', lines, {}))).id);
  };

  it('know a payment that the release received', async () => {
    expect(await bankFile('2023-05-25')).toMatchObject({ summary: { changes: { added: 0, unchanged: 1 } } });
    const { body } = await system.request('POST', 'policies/MONTHLY-1/transactions', {
      change: { type: 'premium', amount: premium, reference: 'BANK' },
      effectiveDate: '2025-11-25',
    });
    expect(body).toMatchObject({ rule: 'received-once' });
  });

  it('run the next month, whose premium stores no terms again', async () => {
    const terms = () =>
      Promise.all(
        KEEPERS.map((service) =>
          system.sql(
            service,
            `SELECT version FROM policy_terms WHERE policy_number = 'MONTHLY-1' ORDER BY 1`,
          ),
        ),
      );
    const before = await terms();
    system.today = '2025-12-31';
    expect(await bankFile('2025-12-25')).toMatchObject({ status: 'applied', rowsApplied: 1 });
    await closeMonth(system, '2025-12', { despiteCautions: true });
    expect(await valuationOf(system, '2025-12')).toMatchObject({ status: 'completed', exceptions: 0 });
    await system.settled();
    expect(await terms()).toEqual(before);
    await system.run('replica verify');
  });

  it("buy the release's units again when their fund is given another scale, so that the account is worth the same", async () => {
    const account = async () => ({
      ...(await system.get('policies/VARIABLE')).policy.units,
      value: (await system.get(`surrender-values/VARIABLE?date=2025-12-01`)).components.accountValue,
    });
    const before = await account();
    await system.run('market rescale equity --per 10000');
    await until(async () => (await account()).equity > 9000 * before.equity, 'the units to be bought again');
    await system.settled();
    const after = await account();
    expect(after.equity / before.equity).toBeCloseTo(10_000, 2);
    expect(after.value).toBe(before.value);
  });
});

describe('the upgraded tables', () => {
  let env, sql, ledger, printed;
  const released = {};
  beforeAll(async () => {
    ({ env, sql } = await restored());
    for (const service of KEEPERS)
      released[service] = await sql(`
        SELECT ${service}.policy_version_json(stored) AS whole FROM ${service}.policy_versions stored ORDER BY policy_number, version`);
    ledger = await contentOf(sql, 'policy.ledger_entries');
    printed = await hoken('migrate', env);
  });

  it('came with a count of the versions moved', () => {
    const total = released.policy.length;
    expect(printed.code).toBe(0);
    for (const done of [0, total])
      expect(printed.stdout + printed.stderr).toContain(`Upgrading policy versions: ${done} of ${total}`);
  });

  // Each was listed as it was issued.
  const listed = new Map([
    ['SOLD', 1],
    ['SELLING', 1],
  ]);

  it.each([
    ['policy', WHOLE_RECORD],
    ['surrender', { transaction: 'outline' }],
    ['reserving', { transaction: 'none' }],
    ['settlement', { transaction: 'outline', historyFrom: async () => listed }],
  ])('of %s hold the rows that it would write itself for the same versions', async (service, retention) => {
    const schema = `fresh_${service}`;
    const pool = openPool(env.DATABASE_URL, schema, createLogger('silent'));
    try {
      await migrate(pool, schema, ['policy-versions']);
      const database = new Database(new PrismaClient({ adapter: new PrismaPg(pool) }), pool);
      const versions = released[service].map(({ whole }) => whole);
      await database.transaction((tx) => receiveVersions(tx, versions, retention));
    } finally {
      await pool.end();
    }
    // Where the history is not kept, terms are filed under the latest version, and not the one that brought them.
    const tables = (of) =>
      service === 'settlement'
        ? [
            `(SELECT to_jsonb(head) - 'terms_version' FROM ${of}.current_policies head)`,
            `(SELECT to_jsonb(whole) - 'terms_version' FROM ${of}.whole_versions whole)`,
            `(SELECT policy_number, terms FROM ${of}.policy_terms)`,
          ]
        : ['policy_heads', 'policy_terms', 'policy_history'].map((table) => `${of}.${table}`);
    const rowsOf = (of) => Promise.all(tables(of).map((table) => contentOf(sql, table)));
    expect(await rowsOf(service)).toEqual(await rowsOf(schema));
  });

  it('keep the gap in a replica', async () => {
    expect(
      await sql('SELECT policy_number, gaps FROM surrender.policy_heads WHERE gaps IS NOT NULL'),
    ).toEqual([{ policy_number: 'GAP', gaps: [[2, 2]] }]);
  });

  it('give each line of the ledger, and what its lines leave owing', async () => {
    const lines = await contentOf(sql, 'policy.ledger_entries');
    expect(lines.map((line) => line.replace(/,"may_be_owed":\w+/, ''))).toEqual(ledger);

    const entries = ledger.map((line) => JSON.parse(line));
    const balance = (number, account) =>
      entries
        .filter((entry) => entry.policy_number === number)
        .reduce(
          (sum, { debit, credit, amount }) => sum + amount * ((debit === account) - (credit === account)),
          0,
        );
    expect(
      await sql(`SELECT policy_number, refund::float8, to_recover::float8 FROM policy.amounts_owed
                 WHERE refund <> 0 OR to_recover <> 0 ORDER BY 1`),
    ).toEqual([
      { policy_number: 'MONTHLY-5', refund: -balance('MONTHLY-5', 'refunds-due'), to_recover: 0 },
      { policy_number: 'REVERSED', refund: 0, to_recover: 300_000 },
    ]);
  });

  // In the release's words, on a connection like its own.
  it.each([
    [
      'surrender',
      `SELECT policy_version_json(policy_versions) FROM policy_versions WHERE policy_number = 'LOAN'`,
    ],
    [
      'reserving',
      `SELECT version, currency, in_force, sum_assured, checksum FROM policy_versions WHERE accounting_month <= '2000-01'`,
    ],
    [
      'policy',
      'SELECT as_of::text, policy FROM policies JOIN policy_versions USING (policy_number, version)',
    ],
    ['settlement', `DELETE FROM policy_versions WHERE policy_number = ANY ('{SOLD}'::text[]) RETURNING *`],
    [
      'policy',
      'DELETE FROM outbox WHERE id = ANY (ARRAY(SELECT id FROM outbox ORDER BY id LIMIT 2000)) RETURNING *',
    ],
    ['policy', 'UPDATE republications SET finished = true'],
    ['policy', `UPDATE imports SET status = 'refused'`],
    ['pricing', `INSERT INTO outbox (topic, key, value) VALUES ('hoken.catalogue', 'key', '{}')`],
    [
      'reserving',
      `INSERT INTO dead_letters (topic, value, digest, reason) VALUES ('hoken.policies', '', '', 'Unknown status')`,
    ],
  ])('are an outage to a released %s: %s', async (service, statement) => {
    const client = await connected(env.DATABASE_URL, {
      options: `-c search_path=${service}`,
      application_name: `hoken-${service}`,
    });
    const error = await client.query(statement).catch((error) => error);
    await client.end();
    expect(error.message).toMatch(/has been upgraded/);
    expect(isOutage(error)).toBe(true);
  });
});

describe('an upgrade that cannot finish', () => {
  let env, sql, before;
  const oldTables = () =>
    Promise.all(
      ['policy_versions', 'ledger_entries', 'receipts', 'policies', '_prisma_migrations'].map((table) =>
        contentOf(sql, `policy.${table}`),
      ),
    );
  const printing = (child, text) => until(() => (child.stdout + child.stderr).includes(text), `"${text}"`);
  beforeEach(async () => {
    ({ env, sql } = await restored());
    before = await oldTables();
  });

  it('leaves the old tables whole when it is killed, and the next start finishes it', async () => {
    const blocker = await connected(env.DATABASE_URL);
    await blocker.query(`
      SELECT pg_advisory_lock(1);
      CREATE FUNCTION hold() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
        PERFORM pg_advisory_xact_lock(1) FROM pg_event_trigger_dropped_objects() WHERE object_identity = 'policy.policy_versions';
      END $$;
      CREATE EVENT TRIGGER hold ON sql_drop EXECUTE FUNCTION hold()`);
    const child = startNode([CLI, 'migrate', 'policy'], env);
    await until(
      async () =>
        (
          await sql(
            `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`,
          )
        ).length,
      'the old table to be dropped',
    );
    await child.stop('SIGKILL');
    await blocker.end();
    expect(await oldTables()).toEqual(before);

    const system = await startSystem({ env, today, services: ['policy'] });
    const history = 'policies/MONTHLY-2/history?limit=500';
    expect(await system.get(history)).toMatchObject(answers[history]);
  });

  it('waits for a running import, and lets it report on its other connection', async () => {
    const importer = await connected(env.DATABASE_URL);
    await importer.query('BEGIN; SELECT FROM policy.imports');
    const child = startNode([CLI, 'migrate', 'policy'], env);
    await until(
      async () =>
        (
          await sql(
            `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`,
          )
        ).length,
      'the upgrade to queue',
    );
    await sql('UPDATE policy.imports SET rows_read = rows_read');
    await printing(child, 'Waiting to upgrade');
    await importer.end();
    expect(await child.ended).toMatchObject({ code: 0 });
  });

  it('is refused and undone if the ledger disagrees with the history', async () => {
    await sql(
      `UPDATE policy.ledger_entries SET amount = amount + 1 WHERE policy_number = 'LOAN' AND accounting_month = '2023-02'`,
    );
    before = await oldTables();
    const settings = readSettings({ ...env, LOG_LEVEL: 'silent' }, 'database');
    await expect(migrateServices(await loadServices(['policy']), settings)).rejects.toMatchObject({
      coded: { code: 'upgrade-ledger-differs', month: '2023-02' },
    });
    expect(await oldTables()).toEqual(before);
  });
});
