import { oneAxis, xtbml } from '../../libs/intake/tables/xtbml.fixture.ts';
import { SAVER, SAVINGS, example, loadExampleTables, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let system;
beforeAll(async () => {
  system = await startSystem();
  await loadExampleTables(system);
  await publish(system, SAVINGS, example('products/endowment.yaml'));
});

const ENDOWMENT = { ...SAVER, product: 'endowment', insured: { sex: 'male' }, premiumMode: 'monthly' };

it('quotes what the calculator gives, and issues at that premium', async () => {
  const { basis, loadings, surrender } = example('products/endowment.yaml');
  const calculated = await system.post('pricing/calculators/policy-values', {
    ...{
      currency: 'JPY',
      plan: 'endowment',
      issueAge: 30,
      termYears: 10,
      sumAssured: '1200000',
      loadings,
      surrender,
    },
    basis: { ...basis, mortality: basis.mortality.male },
  });
  const quote = await system.post('premium-quotes', ENDOWMENT);
  expect(quote).toMatchObject({ premium: calculated.grossPremium.monthly, years: calculated.years });
  expect(String(Object.values(quote.breakdown).reduce((sum, part) => sum + Number(part), 0))).toBe(
    quote.premium,
  );

  const { policyNumber, policy } = await system.post('policies', ENDOWMENT);
  expect(policy).toMatchObject({ premium: quote.premium, issueDate: '2025-01-15', paidToDate: '2025-02-15' });
  expect((await system.get(`surrender-values/${policyNumber}?minVersion=1`)).versions).toEqual({
    policy: 1,
    ...quote.versions,
  });
});

it('keeps a product on the table version that it was published with', async () => {
  const before = await system.post('premium-quotes', ENDOWMENT);
  const heavier = [
    'age,qx',
    ...Array.from({ length: 101 }, (_, age) => `${age},${age === 100 ? 1 : 0.05}`),
  ].join('\n');
  expect((await system.post('tables', uploadOf('t.csv', heavier, { id: 'illustrative-male' }))).version).toBe(
    2,
  );
  expect(await system.post('premium-quotes', ENDOWMENT)).toEqual(before);

  expect((await system.post('products', example('products/endowment.yaml'))).version).toBe(2);
  expect(Number((await system.post('premium-quotes', ENDOWMENT)).premium)).toBeGreaterThan(
    Number(before.premium),
  );
  expect(await system.post('premium-quotes', { ...ENDOWMENT, productVersion: 1 })).toEqual(before);
});

it('applies an improvement scale from the catalogue, and never takes one for mortality', async () => {
  const scale = xtbml(
    [oneAxis(Object.fromEntries(Array.from({ length: 100 }, (_, age) => [age, 0.5])))],
    'Projection Scale',
  );
  expect(
    (await system.request('POST', 'tables', uploadOf('g.xml', scale, { id: 'scale' }))).body.detail,
  ).toContain('improvement');
  await system.post('tables', uploadOf('g.xml', scale, { id: 'scale', improvement: true }));
  const netPremium = (mortality) =>
    system.request('POST', 'pricing/calculators/policy-values', {
      currency: 'JPY',
      plan: 'term',
      issueAge: 40,
      termYears: 1,
      sumAssured: '1000',
      basis: { mortality, interest: 0 },
    });
  expect(
    (await netPremium({ startAge: 40, rates: [0.4], improvement: { table: 'scale', yearsToIssue: 2 } })).body
      .netPremium,
  ).toBe('100');
  expect((await netPremium({ table: 'scale' })).body.detail).toContain('holds improvement rates');
});

it('prices and values on a scale by calendar year and on selection factors', async () => {
  const scale = 'Scale MP-2024\n,2024,2025+\n≤ 20,0.01,0.01\n21,0.2,-0.05';
  const factors = 'Selection factors\nIssue age,1,2\n0,50%,80%';
  await system.post('tables', uploadOf('mp.csv', scale, { id: 'mp', improvement: true }));
  await system.post('tables', uploadOf('s.csv', factors, { id: 'fresh', selection: true }));
  expect(await system.get('tables/mp')).toMatchObject({ kind: 'factor-table', content: { startYear: 2024 } });
  expect((await system.hoken('table show fresh')).stdout).toMatch(/0 +2 +0\.8/);
  expect((await system.get('tables')).items.map(({ id }) => id)).toContain('fresh');
  const taken = uploadOf('t.csv', 'age,q\n0,1', { id: 'mp' });
  expect((await system.request('POST', 'tables', taken)).body.code).toBe('table-id-taken');

  const mortality = (improvement) => {
    const source = {
      startAge: 30,
      rates: [0.1, 0.1],
      improvement: { table: 'mp', ...improvement },
      selection: { table: 'fresh' },
    };
    return { male: source, female: source };
  };
  const product = (improvement) => ({
    ...SAVINGS,
    id: 'projected',
    plan: 'term',
    basis: { mortality: mortality(improvement), interest: 0 },
  });
  const refusal = async (...request) => (await system.request('POST', ...request)).body.code;
  expect(await refusal('products', product({}))).toBe('improvement-needs-base-year');
  expect(await refusal('products', product({ baseYear: 2023 }))).toBe('improvement-needs-issue-year');

  await publish(system, product({ baseYear: 2023, issueYear: 2025 }));
  const sale = { ...SAVER, product: 'projected', termYears: 1, sumAssured: '1000000', premiumMode: 'single' };
  // 1,000,000 × 0.1 × 50% × (1 − 0.2) × (1 + 0.05)
  expect((await system.post('premium-quotes', sale)).premium).toBe('42000');
  // Other services have the tables only by their events.
  const { policyNumber } = await system.post('policies', sale);
  expect((await system.request('GET', `surrender-values/${policyNumber}?minVersion=1`)).status).toBe(200);
  await system.settled();
  const basis = {
    id: 'projected',
    name: 'Projected',
    runAtClose: false,
    rules: [{ mortality: mortality({ baseYear: 2023 }), interest: 0 }],
  };
  expect((await system.post('valuation-bases', basis)).content.rules[0].mortality.male).toMatchObject({
    improvement: { version: 1 },
    selection: { version: 1 },
  });
});

it('adds no version for the same content, and chooses a version by its first day of sale', async () => {
  expect((await system.post('products', SAVINGS)).version).toBe(1);
  await system.post('products', { ...SAVINGS, salesFrom: '2025-01-01', loadings: { collection: 0.2 } });
  const premiumOn = async (issueDate) =>
    (await system.post('premium-quotes', { ...SAVER, issueDate })).premium;
  expect([await premiumOn('2024-12-31'), await premiumOn('2025-01-01')]).toEqual(['120000', '150000']);
});

it.each([
  [
    'premium-quotes',
    { ...ENDOWMENT, issueAge: 71 },
    'issueAge is 71, and the product "endowment" needs at least 18 and at most 70.',
  ],
  [
    'premium-quotes',
    { ...ENDOWMENT, premiumMode: 'quarterly' },
    'takes annual, half-yearly, monthly, single premiums',
  ],
  [
    'premium-quotes',
    { ...ENDOWMENT, insured: { sex: 'male', birthDate: '1990-01-16' } },
    'was 34 (last-birthday) at issue, not 30',
  ],
  ['premium-quotes', { ...ENDOWMENT, productVersion: 9 }, 'has no version 9'],
  [
    'products',
    { ...SAVINGS, basis: { ...SAVINGS.basis, interest: 1.5 } },
    'basis.interest is 1.5: Expected a fraction',
  ],
  ['products', { ...SAVINGS, premiumModes: ['quarterly'] }, 'modalFactors for quarterly'],
  ['products', { ...SAVINGS, loadings: { collection: 0.6, waiver: 0.4 } }, 'must add to less than 1'],
  [
    'products',
    { ...SAVINGS, basis: { interest: 0, mortality: { male: { table: 'x' }, female: { table: 'x' } } } },
    'no table "x"',
  ],
  [
    'pricing/calculators/policy-values',
    example('calculators/policy-values.yaml'),
    'basis.mortality.file: There is no such field',
  ],
])('refuses bad input to %s, saying why (%#)', async (target, body, reason) => {
  expect(await system.request('POST', target, body)).toMatchObject({
    status: 422,
    body: { detail: expect.stringContaining(reason) },
  });
});
