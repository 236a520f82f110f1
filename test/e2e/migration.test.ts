import { HEADER, statusBecomes, systemWithProduct } from '../support/lifecycle.ts';
import { importBook } from '../support/steps.ts';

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
