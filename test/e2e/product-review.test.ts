import { example, loadExampleTables } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let system;
beforeAll(async () => {
  system = await startSystem();
  await loadExampleTables(system);
});

const publish = async (id, changes) =>
  (await system.post('products', { ...example(`products/${id}.yaml`), ...changes })).review;
const checksOf = ({ findings }) => findings.map(({ check }) => check);

it('finds nothing in a plain product, and says what it could not check', async () => {
  expect(await publish('endowment')).toEqual({
    product: { id: 'endowment', version: 1 },
    findings: [],
    notChecked: [expect.stringMatching(/^Strain/), expect.stringMatching(/^Lapses/)],
  });
});

it('publishes a product that relies on lapses, and prints the finding', async () => {
  const { stdout } = await system.hoken([
    'product',
    'publish',
    'examples/products/low-value-whole-life.yaml',
  ]);
  expect(stdout).toMatch(/at version 1.*\nReview, lapse-reliance: The premium counts on 3%/);
});

it('finds the channel whose charge is above its acquisition loading', async () => {
  const { findings } = await publish('whole-life', {
    channels: { bank: { loadings: { acquisitionPerSum: 0.005 } } },
  });
  expect(findings).toEqual([
    { check: 'surrender-charge', message: expect.stringMatching(/by 1% of the sum.*through bank/) },
  ]);
});

it('finds a cash value above the death benefit', async () => {
  const { basis } = example('products/whole-life.yaml');
  expect(
    checksOf(await publish('whole-life', { id: 'negative', basis: { ...basis, interest: -0.01 } })),
  ).toContain('cash-value');
  expect(checksOf(await publish('mva-annuity'))).toEqual(['cash-value']);
});

it('finds more strain under a stronger valuation basis', async () => {
  const basis = example('valuation-basis.yaml');
  const strainOf = ({ findings: [{ message }] }) => Number(/([\d.]+)% of the first premium/.exec(message)[1]);
  const stated = await system.run([
    'product',
    'review',
    'endowment',
    '--basis',
    'examples/valuation-basis.yaml',
  ]);
  const under = (rules) =>
    system.request('POST', 'products/endowment/review', { basis: { ...basis, rules } });
  expect(strainOf((await under([{ ...basis.rules[1], interest: 0 }])).body)).toBeGreaterThan(
    strainOf(stated),
  );
  expect((await under([basis.rules[0]])).body.detail).toContain('has no rule for "endowment"');
});

it('holds assumed lapses to the supervisory checks', async () => {
  await publish('variable-annuity');
  const review = async (...options) =>
    (await system.run(['product', 'review', 'variable-annuity', ...options])).findings.map(
      ({ message }) => message,
    );
  expect(await review('--lapses', '0.05')).toEqual(
    [/while the charge applies/, /below its guarantee/, /not been compared/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  const rising = ['--lapses', '0.02,0.02,0.02,0.02,0.08'];
  expect(await review(...rising, '--in-the-money', '0.8', '--observed', '0.02,0.01')).toEqual([
    expect.stringMatching(/not prudent/),
    'Year 2 assumes that 2% lapse, but 1% did.',
  ]);
  expect(await review(...rising, '--in-the-money', '0.3', '--observed', '0.02,0.021')).toEqual([]);
});

it('profit-tests a product of the catalogue', async () => {
  const { premium, years } = await system.post('pricing/calculators/profit-test', {
    product: 'endowment',
    issueAge: 30,
    termYears: 10,
    sumAssured: '1200000',
    earnedRate: 0.02,
    discountRate: 0.05,
  });
  const quote = await system.post('premium-quotes', {
    product: 'endowment',
    insured: { sex: 'male' },
    issueAge: 30,
    termYears: 10,
    sumAssured: '1200000',
    premiumMode: 'annual',
  });
  expect([premium, years[4].cashValue]).toEqual([
    quote.premium,
    quote.years.find(({ year }) => year === 5).cashValue,
  ]);
});
