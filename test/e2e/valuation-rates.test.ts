import { monthAfter } from '#actuarial';
import { SAVER, SAVINGS, closeMonth, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

it('takes the valuation rate for the year of issue from a series of bond yields', async () => {
  const system = await startSystem({ today: '2024-12-31' });
  const months = Array.from(
    { length: 48 },
    (_, index) => `${monthAfter('2021-01', index)}-01,${index < 30 ? 4 : 8}`,
  );
  await system.post(
    'yield-curves',
    uploadOf('AAA.csv', ['DATE,AAA', ...months].join('\n'), { id: 'aaa', unit: 'percent', tenorMonths: 240 }),
  );
  await publish(system, {
    id: 'fixed',
    name: 'Fixed',
    plan: 'fixed-annuity',
    currency: 'USD',
    ageBasis: 'last-birthday',
    crediting: { rate: 0.07 },
  });
  await system.post('valuation-bases', {
    id: 'us',
    name: 'US',
    rules: [
      {
        method: 'carvm',
        mortality: SAVINGS.basis.mortality,
        valuationRate: { series: 'aaa', planType: 'C' },
      },
    ],
  });
  await system.post('policies', {
    ...SAVER,
    policyNumber: 'F',
    product: 'fixed',
    premiumMode: 'single',
    termYears: 7,
  });
  await closeMonth(system, '2024-12');
  // 3% + 0.5 × (8% − 3%)
  expect((await system.run('basis rates aaa --year 2024')).rates[1].C).toBe(0.055);
  const { amounts, years } = await system.run('valuation explain 2024-12 F');
  expect(amounts.premiumReserve).toBe((1_200_000 * (1.07 / 1.055) ** 7).toFixed(2));
  expect(years.filter(({ greatest }) => greatest)).toMatchObject([{ duration: 7 }]);
});
