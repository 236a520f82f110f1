import { createHash } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import fc from 'fast-check';
import { monthAfter } from '#actuarial';
import { Database, createLogger, migrate, openPool } from '#platform';
import {
  BookRange,
  WHOLE_RECORD,
  beginHistory,
  controlTotalsOf,
  digestsOf,
  latestState,
  receiveVersions,
  standingOn,
  versionsOf,
  withState,
} from '#replicas';
import { PrismaClient } from '../../apps/surrender/generated/client.ts';
import { createDatabase } from '../support/servers.ts';

let pool, database, sql;

beforeAll(async () => {
  pool = openPool(await createDatabase(), 'test', createLogger('silent'));
  await migrate(pool, 'test', ['policy-versions']);
  database = new Database(new PrismaClient({ adapter: new PrismaPg(pool) }), pool);
  sql = database.client;
});
afterAll(() => pool.end());

const empty = () =>
  pool.query(
    'DELETE FROM policy_heads; DELETE FROM policy_terms; DELETE FROM policy_history; DELETE FROM restated_versions',
  );
beforeEach(empty);

const receive = (versions, retention = WHOLE_RECORD) =>
  database.transaction((tx) => receiveVersions(tx, versions, retention));
const rowsIn = async (table) => (await pool.query(`SELECT FROM ${table}`)).rowCount;

// Whatever a delimiter, an array or COPY might take for its own.
const NUMBERS = ['A1', 'a "1", {2}', 'B\\N', 'NULL', '証券 1'];
const MONTHS = Array.from({ length: 16 }, (_, months) => monthAfter('2023-11', months));

const TERMS = {
  administration: 'administered',
  product: { id: 'savings', version: 1 },
  currency: 'JPY',
  issueDate: '2023-11-05',
  insured: { name: 'O\'Hara "\\" 山田', sex: 'female' },
  issueAge: 30,
  sumAssured: '1000000',
  premiumMode: 'monthly',
  premium: '1000',
};

const TRANSACTIONS = [
  { type: 'premium-due', amounts: { due: '1000' }, changed: { status: 'in-grace' } },
  { type: 'migrated', postings: [] },
  { type: 'parties-changed', request: { type: 'parties', owner: null }, cleared: ['owner'] },
  {
    type: 'premium-received',
    request: { type: 'premium', amount: '10.50', reference: 'a\\b, "c"' },
    postings: [
      { debit: 'cash', credit: 'suspense', amount: '10.50' },
      { debit: 'suspense', credit: 'premium-income', amount: '10.00' },
    ],
  },
];

const step = fc.record({
  monthsOn: fc.constantFrom(0, 0, 1, 1, 3),
  monthsBack: fc.constantFrom(0, 0, 0, 2),
  transaction: fc.constantFrom(...TRANSACTIONS),
  moving: fc.constantFrom(
    { status: 'in-force', paidToDate: '2024-02-29' },
    { status: 'in-grace', paidToDate: '2024-01-31', graceEndsOn: '2024-02-29', suspense: '5' },
    { status: 'paid-up', loan: { principal: '100', interest: '1', asOf: '2024-01-01' } },
    { status: 'surrendered', endedOn: '2024-03-01' },
  ),
  terms: fc.constantFrom({}, {}, {}, { sumAssured: '500000' }, { currency: 'USD', owner: 'Another' }),
});

function historyOf(policyNumber, steps) {
  let month = 0;
  return steps.map(({ monthsOn, monthsBack, transaction, moving, terms }, index) => {
    month = Math.min(month + monthsOn, MONTHS.length - 1);
    return {
      policyNumber,
      version: index + 1,
      effectiveDate: `${monthAfter(MONTHS[month], -monthsBack)}-15`,
      accountingMonth: MONTHS[month],
      recordedAt: '2025-06-01T01:02:03.456Z',
      recordedBy: 'a "clerk"',
      transaction,
      policy: { ...TERMS, ...terms, ...moving },
    };
  });
}

const books = fc
  .tuple(...NUMBERS.map(() => fc.array(step, { minLength: 1, maxLength: 7 })))
  .map((all) => all.map((steps, index) => historyOf(NUMBERS[index], steps)));

/** Every version at least once, in batches: in order, or in any order. */
const deliveries = books.chain((book) => {
  const all = book.flat();
  const inOrder = all.toSorted((a, b) => a.version - b.version);
  return fc.record({
    book: fc.constant(book),
    order: fc.oneof(fc.constant(inOrder), fc.shuffledSubarray(all, { minLength: all.length })),
    again: fc.shuffledSubarray(all, { maxLength: 4 }),
    size: fc.integer({ min: 1, max: 12 }),
  });
});

async function deliver({ order, again, size }, retention) {
  await empty();
  const all = [...order, ...again];
  for (let start = 0; start < all.length; start += size)
    await receive(all.slice(start, start + size), retention);
}

const forAll = (arbitrary, law, numRuns) =>
  fc.assert(fc.asyncProperty(arbitrary, law), { seed: 16, numRuns });

function checksumOf(versions) {
  const hashes = versions.map(({ policyNumber, version }) =>
    createHash('sha256').update(`${policyNumber}:${version}`).digest().readBigUInt64BE(),
  );
  return BigInt.asUintN(
    64,
    hashes.reduce((sum, hash) => sum + hash, 0n),
  )
    .toString(16)
    .padStart(16, '0');
}

it('gives back every version whole, and the policy on any date, in whatever order they came', () =>
  forAll(
    deliveries,
    async (delivery) => {
      await deliver(delivery);
      for (const history of delivery.book) {
        const [{ policyNumber }] = history;
        expect(await versionsOf(sql, policyNumber)).toEqual(history);
        for (const date of ['2023-10-01', '2024-01-15', '2024-06-30'])
          expect(await standingOn(sql, policyNumber, date)).toEqual({
            current: history.findLast(({ effectiveDate }) => effectiveDate <= date) ?? null,
            firstDate: history.map(({ effectiveDate }) => effectiveDate).sort()[0],
            latestVersion: history.length,
            complete: true,
          });
      }
    },
    25,
  ));

it('gives the same book of any close or restatement in SQL, in bulk and by definition', () =>
  forAll(
    fc.tuple(deliveries, fc.constantFrom(...MONTHS.slice(0, 8)), fc.nat()),
    async ([delivery, month, pick]) => {
      await deliver(delivery);
      const later = delivery.book.flat().filter(({ accountingMonth }) => accountingMonth > month);
      const named = later[pick % later.length];
      if (named)
        await pool.query('INSERT INTO restated_versions VALUES ($1, 1, $2, $3)', [
          month,
          named.policyNumber,
          named.version,
        ]);

      for (const restatement of [0, 1]) {
        const closed = delivery.book.flatMap(
          (history) =>
            history.findLast((one) => one.accountingMonth <= month || (restatement && one === named)) ?? [],
        );
        const inForce = closed.map(({ policy }) => policy).filter(({ status }) => status !== 'surrendered');
        const { totals, missingVersions } = await controlTotalsOf(sql, month, restatement);
        expect([totals.policies, totals.inForce, totals.checksum, missingVersions]).toEqual([
          closed.length,
          inForce.length,
          checksumOf(closed),
          0,
        ]);
        expect(Number(totals.sumsAssured.JPY ?? 0)).toBe(
          inForce.reduce(
            (sum, { currency, sumAssured }) => sum + (currency === 'JPY' ? Number(sumAssured) : 0),
            0,
          ),
        );

        const wanted = Object.fromEntries(closed.map(({ policyNumber, policy }) => [policyNumber, policy]));
        const { rows } = await pool.query('SELECT policy_number, policy FROM closed_book($1, $2)', [
          month,
          restatement,
        ]);
        expect(Object.fromEntries(rows.map((row) => [row.policy_number, row.policy]))).toEqual(wanted);
        await database.transaction(async (tx) => {
          const range = await BookRange.read(tx, { firstPolicy: '', lastPolicy: '\u{10ffff}' });
          const states = await range.at(month, restatement);
          const found = states.filter(Boolean);
          const termsOf = await range.termsOf(found);
          expect(
            Object.fromEntries(found.map((state) => [state.policyNumber, withState(termsOf(state), state)])),
          ).toEqual(wanted);
          expect(range.checksumOf(states)).toBe(checksumOf(closed));
        });
      }
    },
    25,
  ));

it('has only the latest state, and the same digest, of a policy whose history it does not keep', () =>
  forAll(
    deliveries,
    async (delivery) => {
      const digests = async (retention) => {
        await deliver(delivery, retention);
        return (await digestsOf(sql, 'policies', { limit: 10 }, retention)).map(({ digest }) => digest);
      };
      expect(await digests(WHOLE_RECORD)).toEqual(
        await digests({ transaction: 'outline', historyFrom: async () => new Map() }),
      );
      expect([await rowsIn('policy_history'), await rowsIn('policy_terms')]).toEqual([0, NUMBERS.length]);
      for (const history of delivery.book)
        expect(history.at(-1)).toMatchObject(await latestState(sql, history[0].policyNumber));
    },
    12,
  ));

describe('a policy that pays its premiums', () => {
  const steps = Array.from({ length: 9 }, (_, index) => ({
    monthsOn: 1,
    monthsBack: 0,
    transaction: TRANSACTIONS[3],
    moving: { status: 'in-force', paidToDate: `2024-0${index + 1}-05` },
  }));
  const history = historyOf('P1', steps);
  const versions = (...numbers) => numbers.map((version) => history[version - 1]);

  it('has its terms stored once, even when their fields come in another order', async () => {
    const reordered = {
      ...history[4],
      policy: Object.fromEntries(Object.entries(history[4].policy).reverse()),
    };
    for (const batch of [versions(1), versions(2, 3), versions(4), [reordered], versions(6, 7, 8, 9)])
      await receive(batch);
    expect([await rowsIn('policy_terms'), await rowsIn('policy_history')]).toEqual([1, 9]);
  });

  it('is incomplete while any version is missing, which holds up only a close that has passed it', async () => {
    const missingAt = async (version) =>
      (await controlTotalsOf(sql, history[version - 1].accountingMonth)).missingVersions;
    await receive(versions(1, 2, 6, 9));
    expect([await missingAt(2), await missingAt(6), await missingAt(9)]).toEqual([0, 3, 5]);
    await receive(versions(4, 7, 8));
    expect([await missingAt(9), (await standingOn(sql, 'P1')).complete]).toEqual([2, false]);
    await receive(versions(3, 5));
    expect([await missingAt(9), (await standingOn(sql, 'P1')).complete]).toEqual([0, true]);
  });

  it.each([
    ['terms', { policy: { ...history[1].policy, sumAssured: '1' } }],
    ['a balance', { policy: { ...history[1].policy, suspense: '1' } }],
    ['a month', { accountingMonth: '2024-09' }],
  ])(
    'refuses a version that comes again with %s changed, and keeps nothing of its batch',
    async (_, change) => {
      await receive(versions(1, 2, 3));
      await expect(receive([...versions(4), { ...history[1], ...change }])).rejects.toMatchObject({
        code: 'version-contradicted',
      });
      expect(await versionsOf(sql, 'P1')).toEqual(versions(1, 2, 3));
    },
  );

  it('stores each version once when two processes are given it at the same time', async () => {
    for (const batch of [versions(1), versions(2, 3), versions(6), versions(4, 5)])
      await Promise.all([receive(batch), receive(batch)]);
    expect(await versionsOf(sql, 'P1')).toEqual(history.slice(0, 6));
    expect((await pool.query('SELECT received, gaps FROM policy_heads')).rows).toEqual([
      { received: 6, gaps: null },
    ]);
  });

  it('keeps its history only from when that is begun', async () => {
    const firstKept = new Map();
    const retention = { transaction: 'outline', historyFrom: async () => firstKept };
    await receive(versions(1, 2, 3), retention);
    await database.transaction((tx) => beginHistory(tx, 'P1'));
    firstKept.set('P1', 3);
    await receive(versions(4, 5), retention);
    expect((await versionsOf(sql, 'P1')).map(({ policy }) => policy)).toEqual(
      versions(3, 4, 5).map(({ policy }) => policy),
    );
  });
});
