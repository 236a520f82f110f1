import { MONTHLY, systemWithProduct } from '../support/lifecycle.ts';
import { SAVER, importEnded, uploadOf } from '../support/steps.ts';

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
