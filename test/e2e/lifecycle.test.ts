import fs from 'node:fs';
import fc from 'fast-check';
import { addDays, lastDayOf, monthAfter } from '#actuarial';
import { evolve } from '../../apps/policy/lifecycle/decision.ts';
import { until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  csvRows,
  importBook,
  importEnded,
  publish,
  resultsOf,
  uploadOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const MONTHLY = { ...SAVER, premiumMode: 'monthly' };
const HEADER = 'policy,product,issue date,sex,issue age,sum assured,term,mode';

async function systemWithProduct() {
  const system = await startSystem();
  await publish(system, { ...SAVINGS, loans: { rate: 0.0365, automatic: false } });
  await system.post('valuation-bases', SAVINGS_BASIS);
  return system;
}

const historyOf = async (system, number) => (await system.get(`policies/${number}/history?limit=1000`)).items;
const statusBecomes = (system, number, status) =>
  until(
    async () => (await system.request('GET', `policies/${number}`)).body.policy?.status === status,
    `policy ${number} to be ${status}`,
  );

it('catches up on missed days in order, and touches neither a policy that is not due nor a mirrored one', async () => {
  const system = await systemWithProduct();
  await system.post('policies', { ...MONTHLY, policyNumber: 'DUE' });
  await system.post('policies', { ...SAVER, policyNumber: 'QUIET' });
  await importBook(system, `${HEADER}\nMIRRORED,savings,2024-01-01,F,30,1200000,10,monthly`, {
    asAt: '2025-01-15',
  });
  system.today = '2025-08-01';
  await statusBecomes(system, 'DUE', 'lapsed');
  expect(
    (await historyOf(system, 'DUE')).map(({ transaction, effectiveDate, accountingMonth }) => [
      transaction.type,
      effectiveDate,
      accountingMonth,
    ]),
  ).toEqual([
    ['issued', '2025-01-15', '2025-01'],
    ['premium-due', '2025-02-15', '2025-02'],
    ['lapsed', '2025-04-01', '2025-04'],
  ]);
  expect((await system.get('policies/DUE?asAt=2025-03-31')).policy.status).toBe('in-grace');
  for (const number of ['QUIET', 'MIRRORED'])
    expect((await system.get(`policies/${number}`)).version).toBe(1);
});

it('previews a late death, needs it confirmed, and posts the difference in the open month', async () => {
  const system = await systemWithProduct();
  await system.post('policies', { ...MONTHLY, policyNumber: 'P' });
  system.today = '2025-02-20';
  await system.run('policy pay P --amount 10,000');
  system.today = '2025-03-05';
  await closeMonth(system, '2025-02');
  const february = await system.get('journal/2025-02/lines');

  const preview = await system.hoken('policy claim-death P --date 2025-02-10');
  expect(preview).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Refund +10,000 JPY.*Add --confirm/s),
  });
  expect((await system.get('policies/P')).version).toBe(3);
  expect(await system.run('policy claim-death P --date 2025-02-10 --confirm')).toMatchObject({
    status: 'died',
    refund: '10000',
  });

  expect(await system.get('journal/2025-02/lines')).toBe(february);
  await system.run(`journal export 2025-03 ${system.file('march.csv')}`);
  expect(
    csvRows(fs.readFileSync(system.file('march.csv'))).map(
      ({ debit, credit, amount }) => `${debit} ${credit} ${amount}`,
    ),
  ).toEqual([
    'suspense corrections 10000',
    'premium-income suspense 10000',
    'death-benefits cash 1200000',
    'corrections refunds-due 10000',
  ]);
  expect((await system.get('policies/P?asAt=2025-02-25')).policy.status).toBe('died');
  expect((await system.run('valuation run 2025-02 --basis flat')).byCurrency).toMatchObject([
    { policies: 1, premiumReserve: '20000' },
  ]);
});

it('keeps a future-dated issue or change pending until its day', async () => {
  const system = await systemWithProduct();
  const later = (change, effectiveDate) => system.post('policies/P/transactions', { change, effectiveDate });
  await system.post('policies', { ...SAVER, policyNumber: 'P' });
  await system.post('policies', { ...SAVER, policyNumber: 'NEXT', issueDate: '2025-02-01' });
  await later({ type: 'loan', amount: '999999' }, '2025-02-01');
  await system.run(`pending cancel ${(await later({ type: 'surrender' }, '2025-02-02')).pending.id}`);
  await later({ type: 'paid-up' }, '2025-02-20');
  expect([
    (await system.get('policies/P')).version,
    (await system.request('GET', 'policies/NEXT')).status,
  ]).toEqual([1, 404]);

  system.today = '2025-03-31';
  await closeMonth(system, '2025-02');
  expect((await system.run('pending list')).map(({ status, reason }) => [status, reason])).toEqual([
    ['applied', undefined],
    ['refused', expect.stringContaining('(rule: loan-limit)')],
    ['cancelled', expect.any(String)],
    ['applied', undefined],
  ]);
  expect(await system.get('policies/P')).toMatchObject({
    effectiveDate: '2025-02-20',
    policy: { status: 'paid-up', sumAssured: '20000' },
  });
});

it("receives a bank's file whole or not at all, and only once", async () => {
  const system = await systemWithProduct();
  for (const policyNumber of ['A', 'B', 'GONE']) await system.post('policies', { ...MONTHLY, policyNumber });
  await system.run('policy surrender GONE');
  system.today = '2025-02-28';
  const file =
    '証券番号,入金日,金額\nA,2025/2/27,4000\nA,2025/2/17,6000\nB,R7.2.27,"25,000"\nGONE,2025/2/27,10000\nNONE,2025/2/27,10000';
  const send = async (options) =>
    importEnded(system, (await system.post('imports/payments', uploadOf('bank.csv', file, options))).id);

  const refused = await send({});
  expect(refused.summary.faults).toEqual([
    expect.stringMatching(/row 5.*rule: allowed-status/),
    'bank.csv row 6, 証券番号: There is no policy NONE.',
  ]);
  expect((await system.get('journal/2025-02')).accounts).toEqual([]);

  expect((await send({ skipBadRows: true })).summary).toMatchObject({
    rows: { good: 3, bad: 2 },
    received: { JPY: '35000' },
  });
  expect((await send({ skipBadRows: true })).summary.changes).toEqual({ added: 0, updated: 0, unchanged: 3 });
  expect((await system.get('policies/A')).policy).toMatchObject({
    status: 'in-force',
    paidToDate: '2025-03-15',
  });
  expect((await system.get('journal/2025-02')).accounts).toEqual([
    { currency: 'JPY', account: 'cash', debits: '35000', credits: '0' },
    { currency: 'JPY', account: 'premium-income', debits: '0', credits: '20000' },
    { currency: 'JPY', account: 'suspense', debits: '20000', credits: '35000' },
  ]);
});

it('administers a migrated book, and a mirrored one once it is taken over', async () => {
  const system = await systemWithProduct();
  const book = (number) => `${HEADER},loan\n${number},savings,2024-01-10,F,30,1200000,10,monthly,50000`;
  await importBook(system, book('MIGRATED'), { asAt: '2024-12-31', migrate: true });
  await importBook(system, book('TAKEN'), { asAt: '2024-12-31' });
  await statusBecomes(system, 'MIGRATED', 'in-grace');
  expect(
    (await importBook(system, book('MIGRATED'), { asAt: '2024-12-31', migrate: true })).summary.changes
      .unchanged,
  ).toBe(1);

  expect((await system.hoken('policy take-over --as-at 2025-01-14')).stdout).toContain(
    'is as at 2024-12-31, not 2025-01-14',
  );
  await system.run('policy take-over --as-at 2024-12-31');
  await statusBecomes(system, 'TAKEN', 'in-grace');
  expect((await system.get('policies/TAKEN')).policy).toEqual((await system.get('policies/MIGRATED')).policy);
  expect((await system.get('journal/2024-12')).accounts).toContainEqual({
    currency: 'JPY',
    account: 'policy-loans',
    debits: '100000',
    credits: '0',
  });
});

it('knows a payment again however it comes, but not by its reference alone, nor once it has bounced', async () => {
  const system = await systemWithProduct();
  await system.post('policies', { ...SAVER, policyNumber: 'A', issueDate: '2025-01-01' });
  const send = async (row) =>
    (
      await importEnded(
        system,
        (await system.post('imports/payments', uploadOf('b.csv', `policy,date,amount,reference\n${row}`, {})))
          .id,
      )
    ).summary;
  await system.run('policy pay A --amount 100 --date 2025-01-02');
  expect((await send('A,2025-01-02,100,')).changes.unchanged).toBe(1);
  expect((await send('A,2025-01-02,100,R1')).faults).toEqual([
    expect.stringContaining('only one of the two has a reference'),
  ]);
  expect((await send('A,2025-01-03,100,R1')).changes.added).toBe(1);
  expect((await send('A,2025-01-04,200,R1')).changes.added).toBe(1);
  expect((await system.hoken('policy pay A --amount 200 --date 2025-01-04')).stderr).toContain(
    '(rule: received-once)',
  );
  await system.run('policy reverse A --version 4 --cash void');
  expect((await send('A,2025-01-04,200,R1')).changes.added).toBe(1);
  expect((await system.get('policies/A')).policy.suspense).toBe('400');
});

it('migrates a lapsed policy with its value and loan, and takes a death from before the migration', async () => {
  const system = await systemWithProduct();
  const book = `${HEADER},status,ended on,paid to,loan
LAPSED,savings,2022-03-01,F,30,1200000,10,annual,lapsed,2024-05-01,2024-03-01,100000
DEAD,savings,2022-03-01,F,30,1200000,10,monthly,,,2025-02-01,`;
  await importBook(system, book, { asAt: '2025-01-10', migrate: true });
  expect((await system.run('surrender quote LAPSED')).payout).toBe('140000');
  await system.run('policy reinstate LAPSED --amount 120000');
  expect((await system.get('policies/LAPSED')).policy.loan.principal).toBe('100000');
  await system.run('policy claim-death DEAD --date 2024-12-20');
  expect(await system.get('policies/DEAD')).toMatchObject({
    policy: { endedOn: '2024-12-20' },
    transaction: { amounts: { payout: '1210000' } },
  });
});

it('holds a close for a missing price, says so, and goes on when it comes', async () => {
  const system = await systemWithProduct();
  const price = (date) =>
    system.post('unit-prices', uploadOf('p.csv', `date,fund,price\n${date},equity,100`, {}));
  await price('2024-01-10');
  await publish(system, {
    id: 'va',
    name: 'VA',
    plan: 'variable-annuity',
    currency: 'JPY',
    ageBasis: 'last-birthday',
    funds: [{ id: 'equity', assetClass: 'equity' }],
  });
  await system.post('policies', {
    ...SAVER,
    policyNumber: 'V',
    product: 'va',
    premiumMode: undefined,
    termYears: 1,
    issueDate: '2024-01-10',
  });
  system.today = '2025-02-01';
  await system.post('periods', { month: '2025-01' });
  await until(
    async () =>
      (await system.get('periods/2025-01')).waitingFor?.includes(
        'Policy V is held up: The unit price "equity"',
      ),
    'the reason',
  );
  expect((await system.get('policies/V')).heldUp).toContain('market-data-stale');
  await price('2025-01-10');
  expect((await closeMonth(system, '2025-01')).controlTotals.inForce).toBe(0);
});

it('values each state of a policy', async () => {
  const system = await systemWithProduct();
  for (const type of ['paid-up', 'extended-term', 'surrender']) {
    await system.post('policies', { ...SAVER, policyNumber: type, issueDate: '2024-01-20' });
    await system.post(`policies/${type}/transactions`, { change: { type } });
  }
  await system.post('valuation-bases', { ...SAVINGS_BASIS, rules: [{ ...SAVINGS.basis, interest: -0.01 }] });
  system.today = '2025-01-31';
  await closeMonth(system, '2025-01');
  // Each has 120,000 due in 2034: from 11 days into the second policy year, or from the end of its first month.
  const valueWith = (gone) => 120_000 / 0.99 ** 9 / (1 - gone + gone / 0.99);
  expect(await resultsOf(system, await valuationOf(system, '2025-01'))).toMatchObject([
    { policy: 'extended-term', cashValue: '120000', premiumReserve: String(Math.round(valueWith(11 / 365))) },
    {
      policy: 'paid-up',
      cashValue: '120000',
      premiumReserve: String(Math.round(110_000 / 0.99 ** 9 + 10_000 / 0.99 ** 8)),
    },
  ]);
});

it('never changes a closed month, and stores what history replays, under random transactions', async () => {
  const system = await systemWithProduct();
  const numbers = ['A', 'B', 'C', 'D', 'E', 'F'];
  for (const [index, policyNumber] of numbers.entries())
    await system.post('policies', {
      ...SAVER,
      policyNumber,
      premiumMode: ['monthly', 'annual', 'single'][index % 3],
    });
  const amount = fc.integer({ min: 1, max: 40_000 }).map(String);
  const change = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.record({
        type: fc.constantFrom('premium', 'premium', 'loan', 'repayment', 'reinstatement'),
        amount,
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        type: fc.constant('reversal'),
        version: fc.integer({ min: 2, max: 15 }),
        cash: fc.constantFrom('stands', 'void'),
      }),
    },
    {
      weight: 1,
      arbitrary: fc.record({ type: fc.constantFrom('death', 'paid-up', 'extended-term', 'surrender') }),
    },
  );
  const script = fc.sample(fc.record({ number: fc.constantFrom(...numbers), change, daysBack: fc.nat(70) }), {
    seed: 9,
    numRuns: 240,
  });
  const snapshot = async (month) => [
    await system.get(`journal/${month}/lines`),
    await resultsOf(system, await valuationOf(system, month)),
  ];

  const closed = new Map();
  let made = 0;
  for (let month = '2025-01'; script.length > 0; month = monthAfter(month)) {
    system.today = lastDayOf(month);
    for (const { number, change, daysBack } of script.splice(0, 40)) {
      const { version } = await system.get(`policies/${number}`);
      const { status } = await system.request('POST', `policies/${number}/transactions`, {
        change,
        effectiveDate: addDays(system.today, -daysBack),
        expectedVersion: version,
      });
      expect([201, 409, 422]).toContain(status);
      if (status === 201) made++;
    }
    await closeMonth(system, month);
    expect((await valuationOf(system, month)).exceptions).toBe(0);
    closed.set(month, await snapshot(month));
  }
  expect(made).toBeGreaterThan(40);
  for (const [month, before] of closed) {
    await system.post('valuations', { month, basis: 'flat' });
    expect(await snapshot(month)).toEqual(before);
  }
  for (const number of numbers) {
    const [first, ...rest] = await historyOf(system, number);
    expect(rest.reduce((policy, { transaction }) => evolve(policy, transaction), first.policy)).toEqual(
      (await system.get(`policies/${number}`)).policy,
    );
  }
});

describe('a command that cannot be carried out', () => {
  let system;
  beforeAll(async () => {
    system = await systemWithProduct();
    await system.post('policies', { ...SAVER, policyNumber: 'P' });
  });

  it.each([
    ['policy borow P --amount 1', 'Did you mean borrow?'],
    ['policy borrow P', "required option '--amount <amount>' not specified"],
    ['policy borrow P --amount lots', 'change.amount is "lots": Expected an amount'],
    ['policy borrow P --amount 9001', 'At most 9000 can be borrowed on 2025-01-15. (rule: loan-limit)'],
    ['policy switch P --allocation equity', 'Expected name=value.'],
    ['policy withdraw P --amount 1', '(rule: account-only)'],
    ['policy reinstate P --amount 1', '"reinstatement" needs lapsed. (rule: allowed-status)'],
    ['surrender quote P --bind --date 2025-01-01', "'--bind' cannot be used with option '--date <date>'"],
  ])('explains "hoken %s"', async (command, reason) => {
    expect(await system.hoken(command)).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
  });
});
