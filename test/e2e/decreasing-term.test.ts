import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  importBook,
  resultsOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const aTenth = { startAge: 0, rates: Array(100).fill(0.1) };
const basis = { mortality: { male: aTenth, female: aTenth }, interest: 0 };

// Over 3 years, 1,200,000 pays 1,200,000, 800,000 and 400,000. What is left of it is worth this at each anniversary.
const WORTH = [120_000 + 0.9 * 116_000, 80_000 + 0.9 * 40_000, 40_000, 0];
const worthAfter = (months) => {
  const year = Math.floor(months / 12);
  return Math.round(WORTH[year] + ((months % 12) / 12) * (WORTH[year + 1] - WORTH[year]));
};

it('takes a decreasing term from its product file through quotes, an import, a claim and two month-ends', async () => {
  const system = await startSystem({ today: '2025-01-31' });
  await system.run(
    `product publish ${system.file('product.json', { ...SAVINGS, id: 'falling', plan: 'decreasing-term', basis })}`,
  );
  await system.settled();
  await system.post('valuation-bases', { ...SAVINGS_BASIS, rules: [basis] });

  const proposal = { ...SAVER, product: 'falling', termYears: 3, premiumMode: 'single' };
  expect((await system.post('premium-quotes', proposal)).premium).toBe(String(WORTH[0]));
  await system.post('policies', { ...proposal, policyNumber: 'NEW' });

  const book = [
    'policy,product,issue date,sex,issue age,sum assured,term,mode',
    'OLD,falling,2023-07-15,F,30,1200000,3,single',
    'OVER,falling,2020-07-15,F,30,1200000,3,single',
  ].join('\n');
  expect(await importBook(system, book, { asAt: '2025-01-31', migrate: true })).toMatchObject({
    status: 'applied',
  });
  expect((await system.get('policies/OVER')).policy).toMatchObject({
    status: 'expired',
    endedOn: '2023-07-15',
  });
  await system.settled();
  expect((await system.run('surrender quote OLD')).payout).toBe(String(worthAfter(19)));

  await closeMonth(system, '2025-01');
  expect(await resultsOf(system, await valuationOf(system, '2025-01'))).toMatchObject([
    { policy: 'NEW', premiumReserve: String(worthAfter(1)) },
    { policy: 'OLD', premiumReserve: String(worthAfter(19)) },
  ]);

  system.today = '2025-02-28';
  expect((await system.run('policy claim-death OLD')).steps[0].transaction.amounts.payout).toBe('800000');
  await closeMonth(system, '2025-02');
  const { id } = await valuationOf(system, '2025-02');
  const [{ movement }] = (await system.get(`valuations/${id}/analysis`)).byCurrency;
  expect(movement).toMatchObject({
    deaths: String(-worthAfter(19)),
    mortalityCost: String(Math.round((WORTH[1] - WORTH[0]) / 12)),
    closing: String(worthAfter(2)),
  });
  expect(Math.abs(movement.unexplained)).toBeLessThanOrEqual(1);
});
