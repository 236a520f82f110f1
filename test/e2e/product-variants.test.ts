import { field, openRecords } from '#intake';
import { until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  example,
  loadExampleTables,
  publish,
  resultsOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const level = (rate) => ({
  male: { startAge: 0, rates: Array(100).fill(rate) },
  female: { startAge: 0, rates: Array(100).fill(rate) },
});

it('prices, values and pays by rate class, channel and bonus', async () => {
  const system = await startSystem({ today: '2025-01-31' });
  const cover = {
    ...SAVINGS,
    id: 'cover',
    plan: 'term',
    basis: { mortality: level(0.01), interest: 0 },
    rateClasses: { smoker: { multiplier: 2 } },
  };
  const channels = { agency: { loadings: { collection: 0.2 }, surrender: { chargePerSum: 0.006 } } };
  await publish(system, cover, { ...SAVINGS, channels, bonus: { kind: 'simple', rate: 0.01 } });
  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [
      { ...cover.basis, products: ['cover'] },
      { ...SAVINGS.basis, products: ['savings'] },
    ],
  });
  const issue = async (policyNumber, terms) =>
    (await system.post('policies', { ...SAVER, policyNumber, ...terms })).policy.premium;
  expect(
    await issue('SMOKER', { product: 'cover', rateClass: 'smoker', premiumMode: 'single', termYears: 2 }),
  ).toBe(String(24_000 + 0.98 * 24_000));
  expect(await issue('AGENCY', { channel: 'agency' })).toBe(String(132_000 / 0.8));
  expect((await system.request('POST', 'policies', { ...SAVER, rateClass: 'smoker' })).body.detail).toBe(
    'The product "savings" has no rate class "smoker". It has none.',
  );
  expect((await system.run('surrender quote AGENCY')).components).toMatchObject({
    reserve: '11000',
    surrenderCharge: '-7140',
  });

  await closeMonth(system, '2025-01');
  expect(await resultsOf(system, await valuationOf(system, '2025-01'))).toMatchObject([
    { basisReserve: '11000' },
    { basisReserve: String((11 * 47_520 + 24_000) / 12) },
  ]);
  expect((await system.run('policy claim-death AGENCY')).steps[0].transaction.amounts.benefit).toBe(
    '1212000',
  );
});

it('prices the renewal guarantee, reserves for it as rates rise, and caps the renewal', async () => {
  const system = await startSystem({ today: '2025-01-31' });
  const guarantee = { strike: 1.1, up: 1.25, interest: 0 };
  const product = (rate) => ({
    ...SAVINGS,
    plan: 'term',
    premiumModes: ['annual'],
    basis: { mortality: level(rate), interest: 0 },
    renewal: { lastAge: 32, guarantee },
  });
  await publish(system, product(0.01));
  await system.post('valuation-bases', { ...SAVINGS_BASIS, rules: [product(0.01).basis] });
  // One year of cover costs 12,000. A rise to 1.25 has the chance (1/0.99 − 0.8)/0.45, and pays 0.15 of that to a survivor.
  const rise = (1 / 0.99 - 0.8) / 0.45;
  const price = Math.round(12_000 * 0.15 * rise * 0.99);
  const proposal = { ...SAVER, termYears: 1, renewalGuarantee: true };
  expect(await system.post('premium-quotes', proposal)).toMatchObject({
    premium: String(12_000 + price),
    breakdown: { renewalGuarantee: String(price) },
  });
  await system.post('policies', { ...proposal, policyNumber: 'P' });
  const reserveIn = async (month) => {
    await closeMonth(system, month);
    return (await resultsOf(system, await valuationOf(system, month)))[0].premiumReserve;
  };
  expect(await reserveIn('2025-01')).toBe(String(price));

  await publish(system, product(0.02));
  system.today = '2025-02-28';
  expect(await reserveIn('2025-02')).toBe(
    String(Math.round(12_000 * 0.99 * (rise * 1.4 + (1 - rise) * 0.5))),
  );
  system.today = '2026-01-31';
  const renewed = await until(
    async () =>
      (await system.get('policies/P/history')).items.find(
        ({ transaction }) => transaction.type === 'renewed',
      ),
    'the renewal',
  );
  expect(renewed.transaction.amounts).toEqual({ premium: '13200', savedByGuarantee: '10800' });
});

it('writes a rate book whose cells are the quoted premiums', async () => {
  const system = await startSystem();
  await loadExampleTables(system);
  await publish(system, example('products/term.yaml'));
  await system.run(`product rate-book term ${system.file('rates.xlsx')} --mode monthly --rate-class smoker`);
  const fields = {
    age: field.integer({ required: true }),
    premium: field.decimal({ headers: ['20 years'] }),
  };
  const rows = (
    await Array.fromAsync(
      (
        await openRecords({ name: 'rates', path: system.file('rates.xlsx') }, fields, { sheet: 'Female' })
      ).batches(),
    )
  ).flat();
  const { premium } = await system.run(
    'premium quote --product term --sex female --age 40 --term 20 --sum 1000000 --mode monthly --rate-class smoker',
  );
  expect([rows.length, rows[40 - 18].values]).toEqual([53, { age: 40, premium }]);
});
