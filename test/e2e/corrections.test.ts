import { until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  importBook,
  importEnded,
  publish,
  uploadOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const FUNDS = {
  id: 'funds',
  name: 'Funds',
  plan: 'variable-annuity',
  currency: 'JPY',
  ageBasis: 'last-birthday',
  funds: [{ id: 'equity', assetClass: 'equity' }],
  deathGuarantee: { ratchet: true },
};
const level = (rate) => ({ startAge: 0, rates: Array(100).fill(rate) });
/** A year's cover of 1,200,000 costs a man 12,000 and a woman 6,000. */
const TERM = {
  ...SAVINGS,
  id: 'term',
  plan: 'term',
  basis: { mortality: { male: level(0.01), female: level(0.005) }, interest: 0 },
};

let system;
beforeEach(async () => {
  system = await startSystem({ today: '2025-01-15', env: { HOKEN_QUOTE_HOURS: '48' } });
  await publish(system, SAVINGS, FUNDS, TERM);
});

const issue = (policyNumber, terms) => system.post('policies', { ...SAVER, policyNumber, ...terms });
const historyOf = async (number) => (await system.get(`policies/${number}/history`)).items;
const policyOf = async (number) => (await system.get(`policies/${number}`)).policy;
const owed = async () =>
  (await system.run('journal owed')).map(({ policyNumber, refund, toRecover }) => ({
    policyNumber,
    refund,
    toRecover,
  }));

/** A policy's debits less credits in one account. */
async function balance(number, account) {
  const postings = (await historyOf(number)).flatMap(({ transaction }) => transaction.postings ?? []);
  return postings.reduce(
    (sum, { debit, credit, amount }) => sum + amount * ((debit === account) - (credit === account)),
    0,
  );
}

const reached = (number, type) =>
  until(
    async () => (await historyOf(number)).some(({ transaction }) => transaction.type === type),
    `${number} to be ${type}`,
  );

async function price(date, value) {
  await system.post('unit-prices', uploadOf('prices.csv', `date,fund,price\n${date},equity,${value}\n`, {}));
  await system.settled();
}

async function bankFile(...rows) {
  const { id } = await system.post(
    'imports/payments',
    uploadOf('bank.csv', ['policy,date,amount', ...rows].join('\n'), {}),
  );
  return importEnded(system, id);
}

it("prices an issue, a ratchet and a maturity again when the day's price comes, and when it is corrected", async () => {
  const annuity = { product: 'funds', premiumMode: 'single', sumAssured: '10000000' };
  await price('2025-01-14', 80);
  await issue('RATCHET', annuity);
  await issue('MATURES', { ...annuity, termYears: 1 });
  await price('2025-01-15', 100);
  await until(
    async () => (await policyOf('MATURES')).units.equity === '100000',
    'the units to be bought again',
  );

  await price('2026-01-14', 130);
  system.today = '2026-01-15';
  await reached('MATURES', 'matured');
  await price('2026-01-15', 140);
  await until(
    async () => (await balance('MATURES', 'maturity-benefits')) === 14_000_000,
    'the maturity to be priced again',
  );
  expect(await owed()).toEqual([{ policyNumber: 'MATURES', refund: '1000000', toRecover: '0' }]);

  await price('2026-01-15', 120);
  await until(
    async () => (await policyOf('RATCHET')).guarantee?.highestValue === '12000000',
    'the ratchet to be priced again',
  );
  await until(
    async () => (await balance('MATURES', 'maturity-benefits')) === 12_000_000,
    'the maturity to be corrected',
  );
  expect(await owed()).toEqual([{ policyNumber: 'MATURES', refund: '0', toRecover: '1000000' }]);

  // A later day's price says nothing of that one.
  const { length } = await historyOf('MATURES');
  await price('2026-01-16', 50);
  system.today = '2026-01-31';
  await closeMonth(system, '2026-01');
  expect(await historyOf('MATURES')).toHaveLength(length);
  await system.settled();
  await system.run('replica verify');
});

it("keeps a series' scale from file to file, holds an extract to it, and corrects it", async () => {
  const prices = (lines, options = {}) =>
    system.request('POST', 'unit-prices', uploadOf('p.csv', lines.join('\n'), options));
  const accountValue = async (number) =>
    (await system.get(`surrender-values/${number}`)).components.accountValue;
  const extract = () =>
    importBook(
      system,
      'policy,product,issue date,sex,issue age,sum assured,term,口数,積立金\nHELD,funds,2024-04-01,M,50,5000000,10,"3,000,000",6000000',
      { asAt: '2025-01-15' },
    );

  const first = await prices(['date,fund,price', '2025-01-15,EQUITY,20000']);
  expect(first.body).toMatchObject({ series: ['equity'], warnings: [expect.stringContaining('"EQUITY"')] });
  await system.settled();
  await issue('BOUGHT', { product: 'funds', premiumMode: 'single', sumAssured: '10000000' });
  expect((await extract()).summary.faults).toEqual([
    expect.stringMatching(/6000000.*60000000000.*for 10,000 units/),
  ]);

  const stated = ['date,fund,price (per 10000 units)', '2025-01-14,equity,19000'];
  expect((await prices(stated)).body.warnings).toEqual([
    expect.stringContaining('market rescale equity --per 10000'),
  ]);
  expect((await system.get('unit-prices/equity?date=2025-01-14')).price).toBe('19000');
  expect((await prices(['date,fund,price,currency', '2025-01-13,equity,19000,USD'])).body.detail).toMatch(
    /in USD.*in JPY/,
  );

  expect(await system.run('market rescale equity --per 10000')).toMatchObject({ corrected: 2 });
  await until(
    async () => (await policyOf('BOUGHT')).units.equity === '5000000',
    'the units to be bought again',
  );
  expect((await prices(stated)).body).toMatchObject({ unchanged: 1, warnings: [] });
  expect((await extract()).status).toBe('applied');
  await system.settled();
  expect([await accountValue('BOUGHT'), await accountValue('HELD')]).toEqual(['10000000', '6000000']);
  expect((await system.hoken(['market', 'price', 'equity'])).stdout).toContain('20,000 per 10,000 units');

  await price('2025-01-15', 21_000);
  expect(await system.get('unit-prices/equity')).toMatchObject({ price: '2.1', quotedPer: 10_000 });
  expect(await accountValue('HELD')).toBe('6300000');
});

it('records a debit that was collected after a claim, and applies it when the death is reversed', async () => {
  await issue('P', { premiumMode: 'monthly' });
  system.today = '2025-02-28';
  const { version } = await system.run('policy claim-death P --date 2025-02-10');
  const job = await bankFile('P,2025-02-27,10000');
  expect(job.status).toBe('applied');
  expect((await system.get(`imports/${job.id}/notes`)).items).toMatchObject([
    { kind: 'owed-back', message: expect.stringContaining('10000 is owed back') },
  ]);
  expect(await owed()).toEqual([{ policyNumber: 'P', refund: '10000', toRecover: '0' }]);

  await system.run(`policy reverse P --version ${version} --cash void --confirm`);
  expect([await owed(), await balance('P', 'cash'), (await policyOf('P')).paidToDate]).toEqual([
    [],
    20_000,
    '2025-03-15',
  ]);
});

it('sets a debit against a write-off alike, whether it comes on its day, late or by file', async () => {
  const numbers = ['TODAY', 'LATE', 'FILE'];
  for (const number of numbers) {
    await issue(number, { premiumMode: 'single' });
    await system.run(`policy correct ${number} --sum 1300000 --confirm`);
    await system.run(`policy recover ${number} --write-off`);
  }
  system.today = '2025-02-15';
  const change = { type: 'premium', amount: '5000' };
  await system.post('policies/TODAY/transactions', { change });
  await system.post('policies/LATE/transactions', { change, effectiveDate: '2025-02-13' });
  expect((await bankFile('FILE,2025-02-13,5000')).status).toBe('applied');
  for (const number of numbers) expect(await balance(number, 'written-off')).toBe(100_000 - 5000);
  expect(await owed()).toEqual([]);
});

it('takes a debit from before a claim that had deducted it, and pays it back', async () => {
  await issue('P', { premiumMode: 'monthly' });
  system.today = '2025-02-28';
  await system.run('policy claim-death P');
  expect((await bankFile('P,2025-02-27,10000')).status).toBe('applied');
  await system.run('policy pay-refund P');
  expect([await owed(), await balance('P', 'cash')]).toEqual([[], 20_000 - 1_200_000]);
});

it('pays a binding quote after a premium has fallen due, but not after a change', async () => {
  for (const number of ['WAITS', 'CHANGES']) await issue(number);
  system.today = '2026-01-14';
  await system.settled();
  const quotes = [
    await system.run('surrender quote WAITS --bind'),
    await system.run('surrender quote CHANGES --bind'),
  ];
  system.today = '2026-01-15';
  await reached('WAITS', 'premium-due');
  await system.run('policy change-parties CHANGES --owner Another');
  for (const { id } of quotes) await system.post(`surrender-quotes/${id}/acceptance`);
  await system.settled();
  expect(
    await Promise.all(
      quotes.map(async ({ id }) => (await system.get(`surrender-quotes/${id}?wait=true`)).status),
    ),
  ).toEqual(['paid', 'refused']);
  expect(await balance('WAITS', 'surrender-benefits')).toBe(120_000);
});

it('corrects, alters and cancels from the command line, and the month-end explains it all', async () => {
  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [
      { ...SAVINGS.basis, products: ['savings'] },
      { ...TERM.basis, products: ['term'] },
    ],
  });
  await issue('WRONG', { product: 'term', owner: 'Somebody' });
  for (const number of ['ALTERS', 'COOLS']) await issue(number);
  const book =
    'policy,product,issue date,sex,issue age,sum assured,term,mode\nOLD,term,2022-06-01,F,30,1200000,10,annual';
  await importBook(system, book, { asAt: '2025-01-15', migrate: true });
  system.today = '2025-02-10';
  await closeMonth(system, '2025-01');
  await valuationOf(system, '2025-01');

  expect((await system.hoken('policy correct WRONG --sex male')).code).toBe(1);
  for (const number of ['WRONG', 'OLD']) await system.run(`policy correct ${number} --sex male --confirm`);
  await system.run('policy change-parties WRONG --no-owner');
  expect(await policyOf('WRONG')).toMatchObject({ insured: { sex: 'male' }, premium: '12000' });
  expect(await policyOf('WRONG')).not.toHaveProperty('owner');
  expect((await system.hoken('policy cancel COOLS --reason cooling-off --confirm')).stderr).toContain(
    '2025-01-22',
  );
  await system.run('policy cancel COOLS --reason cooling-off --date 2025-01-20 --confirm');
  expect(await owed()).toEqual([
    { policyNumber: 'COOLS', refund: '120000', toRecover: '0' },
    { policyNumber: 'OLD', refund: '0', toRecover: '18000' },
    { policyNumber: 'WRONG', refund: '0', toRecover: '6000' },
  ]);
  await system.run('policy pay-refund COOLS');
  await system.run('policy recover WRONG');
  await system.run('policy recover OLD --write-off');
  const { steps } = await system.run('policy alter ALTERS --term 20');
  expect([steps[0].transaction.amounts.refunded, await owed(), await balance('COOLS', 'cash')]).toEqual([
    '60000',
    [],
    0,
  ]);

  system.today = '2025-02-28';
  await closeMonth(system, '2025-02');
  const run = await valuationOf(system, '2025-02');
  const { movement } = (await system.get(`valuations/${run.id}/analysis`)).byProduct.find(
    ({ product }) => product === 'savings',
  );
  expect(movement).toMatchObject({
    opening: '20000',
    premiums: '10000',
    policyChanges: '-20000',
    closing: '10000',
    unexplained: '0',
  });
});
