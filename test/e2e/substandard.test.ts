import { SAVINGS, importBook } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

it('brings substandard terms in from an extract, keeps them through one that lacks them, and corrects them', async () => {
  const system = await startSystem({ today: '2025-01-31' });
  await system.post('products', SAVINGS);
  await system.settled();
  const header = 'policy,product,issue date,sex,issue age,sum assured,term,mode';
  const row = (number) => `${number},${SAVINGS.id},2024-07-15,F,30,1200000,10,annual`;
  const columns = `${header},特別保険料率,死亡指数,保険金削減割合`;
  const substandard = { extraPerThousand: 5, rating: 1.5, reducedBenefit: [0.25, 0.5] };
  const policyOf = async (number) => (await system.get(`policies/${number}`)).policy;

  await importBook(
    system,
    [columns, `${row('RATED')},5,150%,25%;50%`, `${row('PLAIN')},0,100%,`].join('\n'),
    { asAt: '2024-12-31' },
  );
  expect((await policyOf('PLAIN')).substandard).toBeUndefined();
  expect(
    await importBook(system, [header, row('RATED'), row('PLAIN')].join('\n'), { asAt: '2025-01-31' }),
  ).toMatchObject({ status: 'applied' });
  expect(await policyOf('RATED')).toMatchObject({ substandard, premium: '126000' });

  await system.run(
    `policy issue --number OWN --product ${SAVINGS.id} --sex male --age 30 --sum 1200000 --term 10 --mode annual --rating 2`,
  );
  await system.run('policy correct OWN --extra-per-thousand 10 --confirm');
  expect(await policyOf('OWN')).toMatchObject({ premium: '132000' });
  expect((await policyOf('OWN')).substandard).toEqual({ extraPerThousand: 10 });
  await system.run('policy correct OWN --standard --confirm');
  expect((await policyOf('OWN')).premium).toBe('120000');
});
