import { SAVER, SAVINGS, csvRows, importBook, importEnded, publish } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

// Version 1 takes a fifth of each premium in error, so it charges 150,000 a year where 120,000 is right.
const RIGHT = { ...SAVINGS, loans: { rate: 0.0365, limit: 1 } };
const WRONG = { ...RIGHT, loadings: { collection: 0.2 } };
const MOVE = { product: 'savings', from: 1, to: 2 };
const EXTRACT = [
  'policy,product,product version,issue date,sex,issue age,sum assured,term,mode,premium',
  'DERIVED,savings,1,2024-01-01,F,30,1200000,10,annual,',
  'SUPPLIED,savings,,2024-01-01,F,30,1200000,10,annual,125000',
].join('\n');

let system;
const policyOf = async (number) => (await system.get(`policies/${number}`)).policy;
const change = (number, fields) => system.post(`policies/${number}/transactions`, { change: fields });
const move = async (request) => importEnded(system, (await system.post('imports/product-moves', request)).id);
const reportOf = async ({ id }) => csvRows(await system.get(`imports/${id}/report`));

beforeEach(async () => {
  system = await startSystem();
  await publish(system, WRONG);
  await system.post('policies', { ...SAVER, policyNumber: 'OURS' });
  await importBook(system, EXTRACT, { asAt: '2024-12-31' });
});

it('shows what a move comes to, makes it, and keeps mirrored policies there', async () => {
  await publish(system, { ...RIGHT, id: 'other' });
  await system.post('policies', { ...SAVER, policyNumber: 'CONVERTED' });
  await change('CONVERTED', {
    type: 'conversion',
    product: 'other',
    sumAssured: '1200000',
    termYears: 10,
    premiumMode: 'annual',
  });
  await publish(system, RIGHT);

  const command = 'policy move-version savings --from 1 --to 2';
  const checked = await system.run(`${command} --dry-run`);
  expect(checked).toMatchObject({ status: 'checked', summary: { rows: { good: 3, bad: 0 } } });
  expect(checked.summary.move).toMatchObject({
    ...{ refund: { JPY: '30000' }, toRecover: { JPY: '0' }, dropped: 0, notMoved: 1 },
    policies: [
      { policyNumber: 'DERIVED', premium: { before: '150000', after: '120000' }, refund: '0' },
      { policyNumber: 'OURS', premium: { before: '150000', after: '120000' }, refund: '30000' },
      { policyNumber: 'SUPPLIED', premium: { before: '125000', after: '125000' } },
    ],
  });
  expect((await reportOf(checked))[0]).toMatchObject({ policyNumber: 'CONVERTED', kind: 'not-moved' });
  expect((await policyOf('OURS')).product.version).toBe(1);

  expect((await system.hoken(command)).stdout).toMatch(/OURS +150,000 to 120,000 +1,200,000 +30,000/);
  const sql = `SELECT refund::int FROM amounts_owed WHERE policy_number = 'OURS'`;
  expect(await system.sql('policy', sql)).toEqual([{ refund: 30_000 }]);
  await importBook(system, EXTRACT, { asAt: '2025-01-15' });
  for (const number of ['OURS', 'DERIVED', 'SUPPLIED'])
    expect((await policyOf(number)).product.version).toBe(2);
  expect((await policyOf('DERIVED')).premium).toBe('120000');

  expect(await move(MOVE)).toMatchObject({
    reason: 'No policy is on savings version 1.',
    summary: { move: { notMoved: 1 } },
  });
  await system.settled();
  await system.run('replica verify');
});

it('scales the sum instead, where it is asked to', async () => {
  await publish(system, RIGHT);
  await move({ ...MOVE, adjust: 'sum' });
  expect(await policyOf('OURS')).toMatchObject({ premium: '150000', sumAssured: '1500000' });
});

it('names what would be dropped, and moves none unless it may skip a policy that cannot move', async () => {
  await change('OURS', { type: 'loan', amount: '5000' });
  const [header, row] = EXTRACT.split('\n');
  await importBook(system, `${header},loan\n${row},7000`, { asAt: '2024-12-31' });
  await publish(system, SAVINGS);

  const refused = await move(MOVE);
  expect(refused).toMatchObject({ status: 'refused', summary: { rows: { good: 2, bad: 1 } } });
  expect(refused.summary.faults).toEqual([expect.stringContaining('Policy DERIVED cannot be moved.')]);
  expect(refused.summary.move.policies[0]).toMatchObject({
    refund: '25000',
    dropped: [{ version: 2, type: 'loan-made' }],
  });
  expect((await reportOf(refused)).map(({ kind }) => kind)).toEqual(['bad', 'moved', 'dropped', 'moved']);
  expect((await policyOf('OURS')).product.version).toBe(1);

  expect(await move({ ...MOVE, skipBadRows: true })).toMatchObject({ status: 'applied', rowsApplied: 2 });
  expect([(await policyOf('OURS')).product.version, (await policyOf('DERIVED')).product.version]).toEqual([
    2, 1,
  ]);
});

it.each([
  [{ to: 1 }, 'already on version 1'],
  [{ to: 9 }, 'version 9'],
  [{ product: 'saving' }, 'no product "saving"'],
])('refuses a move with %j', async (fields, reason) => {
  expect(await move({ ...MOVE, ...fields })).toMatchObject({
    status: 'refused',
    reason: expect.stringContaining(reason),
  });
});
