import fs from 'node:fs';
import { hoken } from '../support/processes.ts';
import { createDatabase, until } from '../support/servers.ts';
import { SAVER, SAVINGS, importBook, publish, tapOutbox, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const HEADER = 'policy,product,issue date,sex,issue age,sum assured,term,mode';
const row = (number, sum = 1200000) => `${number},savings,2023-01-01,F,30,${sum},10,single`;
const book = (...rows) => [HEADER, ...rows].join('\n');
const JAPANESE = { headers: { 'accept-language': 'ja' } };

const VARIABLE = {
  ...{
    id: 'variable',
    name: 'Variable',
    plan: 'variable-annuity',
    currency: 'JPY',
    ageBasis: 'last-birthday',
  },
  funds: [{ id: 'equity', assetClass: 'equity' }],
};

async function setPrice(system, date, price) {
  await system.post('unit-prices', uploadOf('prices.csv', `date,fund,price\n${date},equity,${price}`, {}));
  await system.settled();
}

describe('a quote on a mirrored policy', () => {
  let system;
  const extractOf = async (number, query = '') =>
    (await system.get(`surrender-values/${number}${query}`)).extract;
  const datesOf = async (...numbers) =>
    (await Promise.all(numbers.map((one) => extractOf(one)))).map(({ asAt }) => asAt);

  beforeAll(async () => {
    system = await startSystem();
    await publish(system, SAVINGS);
    await importBook(system, book(...['SAME', 'ABSENT', 'BAD', 'CHANGED'].map((one) => row(one))), {
      asAt: '2024-01-15',
    });
    await importBook(system, book(row('CHANGED')), { asAt: '2024-11-30' });
    const later = book(row('SAME'), row('BAD', -1), row('CHANGED', 600000));
    await importBook(system, later, { asAt: '2024-12-31', skipBadRows: true });
    await importBook(system, book(row('ABSENT')), { asAt: '2025-01-10', dryRun: true });
    await system.settled();
  });

  it('gives the date of the last extract that showed it, and none that left it out or was bad for it', async () => {
    expect(await datesOf('SAME', 'CHANGED', 'ABSENT', 'BAD')).toEqual([
      '2024-12-31',
      '2024-12-31',
      '2024-01-15',
      '2024-01-15',
    ]);
    expect(await extractOf('CHANGED', '?date=2024-12-10')).toEqual({
      asAt: '2024-11-30',
      ageDays: 10,
      old: false,
    });
    expect(await system.get('surrender-values/SAME?date=2026-01-01')).toMatchObject({
      extract: { ageDays: 15, old: false },
      warnings: [],
    });
  });

  it.each(['', '/alternatives', '/schedule'])(
    "warns of an old extract in the caller's language, at %j",
    async (part) => {
      expect(await system.get(`surrender-values/ABSENT${part}`)).toMatchObject({
        extract: { asAt: '2024-01-15', ageDays: 366, old: true },
        warnings: [expect.stringContaining('an extract as at 2024-01-15, 366 days earlier')],
      });
      expect((await system.get(`surrender-values/ABSENT${part}`, JAPANESE)).warnings[0]).toContain(
        '366 日前',
      );
    },
  );

  it('shows the date and the warning on the command line', async () => {
    expect((await system.hoken('surrender quote ABSENT')).stdout).toMatch(
      /Extract +as at 2024-01-15[^]*366 days earlier/,
    );
  });

  it('has the same dates after a rebuild', async () => {
    await system.sql(
      'surrender',
      'DELETE FROM confirmations; TRUNCATE policy_heads, policy_terms, policy_history',
    );
    await system.run('replica rebuild surrender');
    expect(await datesOf('SAME', 'ABSENT')).toEqual(['2024-12-31', '2024-01-15']);
    expect((await extractOf('CHANGED', '?date=2024-12-10')).asAt).toBe('2024-11-30');
  });

  it('has no extract, and no warning, if it comes by the event feed', async () => {
    const [first] = (await system.get('policies/ABSENT/history')).items;
    const data = { ...first, policyNumber: 'FED', transaction: { type: 'imported' } };
    const event = { specversion: '1.0', id: '1', source: 'theirs', type: 'hoken.policy.imported.v1', data };
    await system.sql(
      'policy',
      `INSERT INTO outbox (topic, key, value) VALUES ('hoken.policies', 'FED', '${JSON.stringify(event)}')`,
    );
    await system.settled();
    const { extract, warnings } = await system.get('surrender-values/FED');
    expect([extract, warnings]).toEqual([undefined, []]);
  });
});

it("says when an earlier day's price stood in, also in a binding quote", async () => {
  const system = await startSystem();
  await publish(system, VARIABLE);
  await setPrice(system, '2025-01-14', 100);
  const terms = { ...SAVER, product: 'variable', premiumMode: 'single', issueDate: '2025-01-14' };
  const { policyNumber } = await system.post('policies', terms);
  const { id, value } = await system.post('surrender-quotes', { policyNumber, minVersion: 1 });
  expect(value).toMatchObject({
    versions: { market: [{ date: '2025-01-14', wantedDate: '2025-01-15' }] },
    warnings: ['There was no unit price "equity" for 2025-01-15, so that of 2025-01-14 stood in.'],
  });
  expect((await system.get(`surrender-quotes/${id}`, JAPANESE)).value.warnings[0]).toContain(
    '2025-01-14 の値',
  );

  await setPrice(system, '2025-01-15', 110);
  expect(await system.get(`surrender-values/${policyNumber}`)).toMatchObject({
    payout: '1320000',
    warnings: [],
  });
  expect(await system.get(`surrender-quotes/${id}/recalculation`)).toEqual({ matches: true, value });
});

it("binds to what the day's steps leave, although the replica does not have them yet", async () => {
  const system = await startSystem();
  await publish(system, { ...SAVINGS, surrender: { chargePerSum: 0.01 } });
  const { policyNumber } = await system.post('policies', { ...SAVER, premiumMode: 'monthly' });
  await system.post(`policies/${policyNumber}/transactions`, {
    change: { type: 'premium', amount: '10000' },
  });
  await system.settled();
  await tapOutbox(system, 'policy', `NEW.value LIKE '%hoken.policy.premium-applied%'`);
  system.today = '2025-02-15';

  // Two premiums of 10,000, less a charge of 12,000 that has run off for two of its 120 months.
  const { id, value } = await system.post('surrender-quotes', { policyNumber });
  expect(value).toMatchObject({
    payout: '8200',
    versions: { policy: 2 },
    stepsAhead: [{ transaction: { type: 'premium-applied' } }],
  });
  expect(await system.get(`surrender-quotes/${id}/recalculation`)).toEqual({ matches: true, value });
  await system.post(`surrender-quotes/${id}/acceptance`);
  await until(
    async () => (await system.get(`policies/${policyNumber}`)).policy.status === 'surrendered',
    'the payout',
  );
  expect((await system.get(`policies/${policyNumber}`)).transaction.amounts.payout).toBe('8200');
});

it("buys an extract's units again when the price of its day comes", async () => {
  const system = await startSystem();
  await publish(system, VARIABLE);
  await setPrice(system, '2025-01-10', 100);
  const extract = (number) =>
    `policy,product,issue date,sex,issue age,sum assured,term,account value\n${number},variable,2023-01-01,F,30,1000000,10,1200000`;
  const asAt = '2025-01-14';
  await importBook(system, extract('TAKEN'), { asAt });
  await system.run(`policy take-over --as-at ${asAt}`);
  await importBook(system, extract('MIGRATED'), { asAt, migrate: true });
  await importBook(system, extract('MIRRORED'), { asAt });
  await importBook(system, extract('UNCHANGED'), { asAt: '2025-01-10' });
  expect((await importBook(system, extract('UNCHANGED'), { asAt })).summary.changes.unchanged).toBe(1);

  for (const [date, price, units] of [
    ['2025-01-13', 120, 10_000],
    [asAt, 150, 8000],
  ]) {
    await setPrice(system, date, price);
    for (const number of ['TAKEN', 'MIGRATED', 'MIRRORED', 'UNCHANGED'])
      await until(
        async () => Number((await system.get(`policies/${number}`)).policy.units.equity) === units,
        `${number} to hold ${units} units`,
      );
  }
  expect((await importBook(system, extract('MIRRORED'), { asAt })).summary.changes.unchanged).toBe(1);
  await system.settled();
  expect(await system.get('surrender-values/MIRRORED')).toMatchObject({
    payout: '1200000',
    extract: { asAt },
  });
});

it('carries on from a book that release 0.1.0 imported, and its binding quotes', async () => {
  const folder = 'test/compatibility/releases/0.1.0';
  const { today, answers } = JSON.parse(fs.readFileSync(`${folder}/answers.json`, 'utf8'));
  const env = { DATABASE_URL: await createDatabase() };
  await hoken(`backup restore ${folder}/backup.zip`, env);
  const system = await startSystem({ env, today });
  const quote = Object.keys(answers).find((target) => target.startsWith('surrender-quotes/'));
  expect((await system.get(`${quote}/recalculation`)).matches).toBe(true);

  const { asAt, summary } = (await system.get('imports')).items.findLast(({ kind }) => kind === 'policies');
  const again = await importBook(system, fs.readFileSync('examples/book.csv'), { asAt, dryRun: true });
  expect(again.summary.changes).toEqual({ added: 0, updated: 0, unchanged: summary.rows.good });
});
