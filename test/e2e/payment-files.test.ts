import { addMonths } from '#actuarial';
import { HEADER, MONTHLY, systemWithProduct } from '../support/lifecycle.ts';
import { until } from '../support/servers.ts';
import { SAVER, importBook, importEnded, uploadOf } from '../support/steps.ts';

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
  expect(refused.summary.faults).toEqual(['bank.csv row 6, 証券番号: There is no policy NONE.']);
  expect((await system.get('journal/2025-02')).accounts).toEqual([]);

  expect((await send({ skipBadRows: true })).summary).toMatchObject({
    rows: { good: 4, bad: 1 },
    received: { JPY: '45000' },
  });
  expect((await send({ skipBadRows: true })).summary.changes).toEqual({ added: 0, updated: 0, unchanged: 4 });
  expect((await system.get('policies/A')).policy).toMatchObject({
    status: 'in-force',
    paidToDate: '2025-03-15',
  });
  expect((await system.get('journal/2025-02')).accounts).toEqual([
    { currency: 'JPY', account: 'cash', debits: '45000', credits: '0' },
    { currency: 'JPY', account: 'premium-income', debits: '0', credits: '20000' },
    // The debit that was collected after the surrender.
    { currency: 'JPY', account: 'refunds-due', debits: '0', credits: '10000' },
    { currency: 'JPY', account: 'suspense', debits: '20000', credits: '35000' },
  ]);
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

it("takes each policy's payments in date order, though they fall in different batches of a long file", async () => {
  const system = await systemWithProduct();
  const numbers = Array.from({ length: 340 }, (_, index) => `L${1000 + index}`);
  const book = numbers.map((number) => `${number},savings,2025-01-15,F,30,1200000,10,monthly`);
  await importBook(system, [HEADER, ...book].join('\n'), { asAt: '2025-01-15', migrate: true });
  // Three rows a policy, so the thousandth is the first of one policy's three.
  const rows = ['2025-04-15', '2025-02-15', '2025-03-15'].flatMap((date) =>
    numbers.map((number) => `${number},${date},10000`),
  );
  system.today = '2025-04-15';
  const file = uploadOf('bank.csv', ['policy,date,amount', ...rows].join('\n'), {});
  expect(await importEnded(system, (await system.post('imports/payments', file)).id)).toMatchObject({
    status: 'applied',
    rowsApplied: 1020,
  });
  await system.settled();
  for (const service of ['policy', 'surrender'])
    expect(
      await system.sql(
        service,
        'SELECT status, paid_to_date::text, count(*)::int FROM policy_heads GROUP BY 1, 2',
      ),
    ).toEqual([{ status: 'in-force', paid_to_date: '2025-05-15', count: 340 }]);
});

it('puts late payments in their place, whether they go back days or to before the recent history', async () => {
  const system = await systemWithProduct();
  const numbers = ['ON-TIME', 'DAYS', 'MONTHS'];
  for (const policyNumber of numbers) await system.post('policies', { ...MONTHLY, policyNumber });
  const send = async (rows) => {
    const file = uploadOf('bank.csv', ['policy,date,amount', ...rows].join('\n'), {});
    const { id } = await system.post('imports/payments', file);
    expect(await importEnded(system, id)).toMatchObject({ status: 'applied', rowsApplied: rows.length });
  };
  const dues = Array.from({ length: 10 }, (_, index) => addMonths('2025-02-15', index));
  system.today = '2025-12-20';
  await send([
    ...numbers.flatMap((number) => dues.map((date) => `${number},${date},10000`)),
    'ON-TIME,2025-12-10,10000',
  ]);
  await until(
    async () => (await system.get('policies/DAYS')).policy.status === 'in-grace',
    'the premium due',
  );
  await send(['DAYS,2025-12-10,10000', 'MONTHS,2025-02-10,10000']);

  const [onTime, ...late] = await Promise.all(numbers.map((number) => system.get(`policies/${number}`)));
  expect(onTime.policy).toMatchObject({ status: 'in-force', paidToDate: '2026-01-15' });
  for (const { policy } of late) expect(policy).toEqual(onTime.policy);
});
