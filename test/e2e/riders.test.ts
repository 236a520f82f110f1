import { until } from '../support/servers.ts';
import { closeMonth, csvRows, publish, resultsOf, valuationOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';
import {
  BASIS,
  COVERS,
  PRODUCTS,
  PROPOSAL,
  WAIVED_FROM,
  dividendsOn,
  overCovers,
  scaleFor,
} from '../support/ten-years.ts';

it('takes a policy with riders and dividends through ten years, as separate calculations do', async () => {
  const system = await startSystem({ today: PROPOSAL.issueDate });
  await publish(system, ...PRODUCTS);
  await system.post('valuation-bases', BASIS);
  const declare = (year, change) =>
    system.post('products/whole-life/dividend-scales', { ...scaleFor(year), ...change });
  for (let year = 2016; year < 2025; year++) await declare(year, year === 2020 && { interest: 0.05 });
  await system.settled();

  const premium = String(overCovers((one) => one.premium));
  expect(await system.post('premium-quotes', PROPOSAL)).toMatchObject({
    premium: String(COVERS.main.premium),
    totalPremium: premium,
  });
  await system.post('policies', { ...PROPOSAL, policyNumber: 'P1' });
  await system.settled();
  expect((await system.get('policies/P1')).totalPremium).toBe(premium);
  const ask = async (today, change, effectiveDate) => {
    system.today = today;
    const expectedVersion =
      effectiveDate && (await system.post('policies/P1/previews', { change, effectiveDate })).version;
    return system.post('policies/P1/transactions', { change, effectiveDate, expectedVersion });
  };
  for (let year = 2016; year <= 2022; year++)
    await ask(`${year}-04-10`, { type: 'premium', amount: premium });

  // Both are reported late, and one premium was paid meanwhile.
  const { steps } = await ask(
    '2022-05-01',
    { type: 'hospital', admittedOn: '2021-08-01', surgeries: 1 },
    '2021-09-09',
  );
  expect(
    steps.find(({ transaction }) => transaction.type === 'hospital-claimed').transaction.amounts.payout,
  ).toBe(String((40 + 20) * 10_000));
  expect((await ask('2022-05-01', { type: 'waiver' }, WAIVED_FROM)).refund).toBe(premium);

  system.today = '2025-03-31';
  await declare(2020);
  await system.settled();
  await closeMonth(system, '2025-03');

  // The new year's scale comes late, and the policy waits for it.
  system.today = '2025-04-30';
  await system.sql('policy', 'UPDATE policies SET version = version');
  await until(
    async () => (await system.get('policies/P1')).heldUp?.includes('No dividend scale'),
    'the policy to be held up',
  );
  expect((await system.get('surrender-values/P1')).warnings).toEqual([
    expect.stringContaining('dividend of 2025-04-01'),
  ]);
  await declare(2025);
  expect((await closeMonth(system, '2025-04')).controlTotals).toMatchObject({
    sumsAssured: { JPY: '10000000' },
    riders: [
      { product: 'family-income', inForce: 1, sumAssured: '100000' },
      { product: 'medical', inForce: 1, sumAssured: '10000' },
      { product: 'term', inForce: 1, sumAssured: '20000000' },
    ],
  });
  const april = await valuationOf(system, '2025-04');
  const premiumReserve = String(overCovers((one) => one.premiumReserve(121, true)));
  const held = { sumAssured: '10000000', premiumReserve, dividendReserve: String(dividendsOn('2025-04-30')) };
  expect(april.byCurrency).toMatchObject([{ policies: 1, riders: 3, ...held }]);
  expect(await resultsOf(system, april)).toMatchObject([{ policy: 'P1', ...held }]);
  expect(csvRows(await system.get(`valuations/${april.id}/results?by=cover`))).toMatchObject(
    Object.entries(COVERS).map(([cover, one]) => ({
      policy: 'P1',
      cover,
      premiumReserve: String(one.premiumReserve(121, true)),
    })),
  );
  expect(await system.get(`valuations/${april.id}/results/P1`)).toMatchObject({
    matchesStored: true,
    covers: { length: 4 },
  });
  expect((await system.get(`valuations/${april.id}/policies?product=medical`)).items).toHaveLength(1);
  for (const { movement } of (await system.get(`valuations/${april.id}/analysis`)).byProduct)
    expect(Math.abs(movement.unexplained / movement.closing)).toBeLessThan(0.001);

  system.today = '2025-05-20';
  const dropped = await system.get('surrender-values/P1?rider=medical');
  expect(dropped).toMatchObject({
    payout: String(COVERS.medical.cashValue(122)),
    covers: [{ product: { id: 'medical' } }],
  });
  const quote = await system.post('surrender-quotes', { policyNumber: 'P1' });
  expect(quote.value.payout).toBe(
    String(overCovers((one) => one.cashValue(122)) + dividendsOn('2025-05-20')),
  );
  await system.post(`surrender-quotes/${quote.id}/acceptance`);
  await until(async () => (await system.get(`surrender-quotes/${quote.id}`)).status === 'paid', 'the payout');

  system.today = '2025-05-31';
  await closeMonth(system, '2025-05', { despiteCautions: true });
  const { byCurrency } = await system.get(`valuations/${(await valuationOf(system, '2025-05')).id}/analysis`);
  expect(byCurrency[0].movement).toMatchObject({
    opening: premiumReserve,
    surrenders: `-${premiumReserve}`,
    unexplained: '0',
  });
  await system.run('replica verify');
});
