import fs from 'node:fs';
import fc from 'fast-check';
import { addDays, lastDayOf, monthAfter } from '#actuarial';
import { evolve } from '#rules';
import { HEADER, MONTHLY, historyOf, statusBecomes, systemWithProduct } from '../support/lifecycle.ts';
import { until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  csvRows,
  importBook,
  publish,
  resultsOf,
  uploadOf,
  valuationOf,
} from '../support/steps.ts';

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
