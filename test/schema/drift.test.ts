// Each folder under prisma/ has migrations, and models of the tables that they make. The migrations alone hold what
// the models do not state: collations, checks, storage, sequences, functions, whether an array may be NULL, and
// indexes that are partial (a preview feature in Prisma) or on an expression.
import fs from 'node:fs';
import { createLogger, migrate, openPool } from '#platform';
import { createDatabase } from '../support/servers.ts';
import { describeModels } from './models.ts';
import { describeTables } from './tables.ts';

const modelsOf = (owner) => describeModels(fs.readFileSync(`prisma/${owner}/schema.prisma`, 'utf8'));

/** The record's ledger is a view of the shared history. */
const BUILDS_ON = { policy: ['policy-versions'] };

let url;
let schemas = 0;
beforeAll(async () => (url = await createDatabase()));

/** How the models differ from a new schema after the owner's migrations and `further` SQL. */
async function driftOf(owner, models, further = '') {
  const schema = `drift_${++schemas}`;
  const pool = openPool(url, schema, createLogger('silent'));
  try {
    const shared = BUILDS_ON[owner] ?? [];
    await migrate(pool, schema, [...shared, owner]);
    const others = (await Promise.all(shared.map(modelsOf))).flat();
    await pool.query(further);
    const tables = (await describeTables(pool)).filter((line) => !others.includes(line));
    return {
      onlyInPostgres: tables.filter((line) => !models.includes(line)),
      onlyInModels: models.filter((line) => !tables.includes(line)),
    };
  } finally {
    await pool.end();
  }
}

it.each(fs.readdirSync('prisma'))('has models of exactly what the migrations of %s make', async (owner) => {
  expect(await driftOf(owner, await modelsOf(owner))).toEqual({ onlyInPostgres: [], onlyInModels: [] });
});

describe('a migration with no change to the models', () => {
  let models;
  beforeAll(async () => (models = await modelsOf('policy')));

  const version = 'policies: column version int4 not null';
  const rowsRead = 'imports: column rows_read int4 not null default';
  const chunks =
    'import_chunks: foreign key (import_id) references imports (id) on delete NoAction on update NoAction';

  it.each([
    ['CREATE TABLE notes (text text)', ['notes: column text text'], []],
    ['ALTER TABLE policies ADD note varchar(20)', ['policies: column note varchar(20)'], []],
    ['ALTER TABLE policies DROP version', [], [version]],
    ['ALTER TABLE policies ALTER version TYPE bigint', ['policies: column version int8 not null'], [version]],
    ['ALTER TABLE policies ALTER version DROP NOT NULL', ['policies: column version int4'], [version]],
    ['ALTER TABLE imports ALTER rows_read SET DEFAULT 1', [`${rowsRead} 1`], [`${rowsRead} 0`]],
    [
      'ALTER TABLE search_keys DROP CONSTRAINT search_keys_pkey',
      [],
      ['search_keys: primary key (key, policy_number)'],
    ],
    ['ALTER TABLE imports ADD UNIQUE (sha256)', ['imports: unique (sha256)'], []],
    ['ALTER TABLE import_chunks DROP CONSTRAINT import_chunks_import_id_fkey', [], [chunks]],
    [
      'CREATE INDEX newest ON imports (kind, serial DESC)',
      ['imports: btree index newest (kind, serial desc)'],
      [],
    ],
    [
      'DROP INDEX pending_changes_policy',
      [],
      ['pending_changes: btree index pending_changes_policy (policy_number)'],
    ],
  ])('is found: %s', async (sql, onlyInPostgres, onlyInModels) => {
    expect(await driftOf('policy', models, sql)).toEqual({ onlyInPostgres, onlyInModels });
  });
});
