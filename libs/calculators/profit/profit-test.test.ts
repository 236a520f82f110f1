import fc from 'fast-check';
import { at, mortalityFrom, presentValues } from '#actuarial';
import { profitBasis } from '#contracts';
import { priceCell } from '#rules';
import { WHOLE_LIFE, exampleProduct, exampleTables } from './examples.fixture.ts';
import { profitModel } from './model.ts';
import { profitTest } from './profit-test.ts';

const run = (input) => profitTest.calculate(input, exampleTables);
/** The base, and then each scenario. */
const compare = (input, ...scenarios) =>
  run({ ...input, scenarios: scenarios.map((scenario) => ({ name: 'Scenario', ...scenario })) }).scenarios;

const TEXTBOOK = {
  currency: 'USD',
  issueAge: 40,
  deathTiming: 'year-end',
  earnedRate: 0.06,
  discountRate: 0.1,
  termYears: 3,
  sumAssured: '50000',
  premium: '95',
  mortality: { startAge: 40, rates: [0.00142, 0.00153, 0.00166] },
  reserves: ['0', '5.66', '6.17', '0'],
  expenses: { preContract: '15', perPolicy: '10', perPremium: 0.05 },
};

const ANNUITY = {
  product: exampleProduct('mva-annuity'),
  issueAge: 45,
  termYears: 10,
  sumAssured: '10000000',
  earnedRate: 0.02,
  marketRate: 0.012,
  discountRate: 0.06,
  lapses: { rates: [0.03] },
  expenses: { acquisitionPerFirstYear: 0.05 },
  capital: { perReserve: 0.02 },
};

it('reproduces the three-year term that the R package mqriskR quotes', () => {
  const { npv, irr, margin, signature, breakEvenYear } = run(TEXTBOOK);
  expect(Math.abs(npv - 6.03)).toBeLessThan(0.02);
  expect(irr).toBeCloseTo(0.316, 2);
  expect(margin).toBeCloseTo(0.0232, 3);
  expect([signature[0], signature[2], breakEvenYear]).toEqual(['-15.00', '8.39', 2]);
});

it('makes nothing in any year at the net premium, when experience is the basis', () => {
  const cases = fc.record({
    id: fc.constantFrom('term', 'endowment', 'whole-life', 'low-value-whole-life'),
    issueAge: fc.integer({ min: 35, max: 65 }),
    years: fc.integer({ min: 5, max: 30 }),
    interest: fc.double({ min: 0, max: 0.06, noNaN: true }),
    deathTiming: fc.constantFrom('mid-year', 'year-end'),
  });
  fc.assert(
    fc.property(cases, ({ id, issueAge, years, interest, deathTiming }) => {
      const { basis, surrender, ...terms } = exampleProduct(id);
      const { lowValue } = surrender;
      const input = profitBasis.parse({
        product: {
          ...terms,
          basis: { ...basis, interest, deathTiming },
          loadings: {},
          surrender: { lowValue },
        },
        issueAge,
        [terms.plan === 'whole-life' ? 'payingYears' : 'termYears']: years,
        sumAssured: '1000000',
        earnedRate: interest,
        discountRate: 0.1,
        lapses: { rates: [lowValue?.lapseRate ?? 0.07] },
      });
      const { values } = priceCell(
        input.product,
        { ...input, insured: input, premiumMode: 'annual' },
        exampleTables,
      );
      for (const { profit } of profitModel(input, exampleTables).project(1e6 * values.netPremium).years)
        expect(profit).toBeCloseTo(0, 4);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('values benefits as the backward recursion does', () => {
  const { premium, npv } = run({ ...WHOLE_LIFE, discountRate: 0.02, expenses: {}, lapses: undefined });
  const { benefits, premiumAnnuity } = presentValues(
    { plan: 'whole-life', issueAge: 45, payingYears: 15 },
    { mortality: mortalityFrom(WHOLE_LIFE.mortality, exampleTables), interest: 0.02 },
  );
  expect(Number(npv)).toBe(Math.round(premium * at(premiumAnnuity, 0) - 1e7 * at(benefits, 0)));
});

it('charges for stronger reserves and for capital only where the discount rate is above the earned rate', () => {
  const held = {
    valuation: { mortality: { table: 'illustrative-male' }, interest: 0.0025 },
    capital: { perReserve: 0.03, perSumAtRisk: 0.002 },
  };
  const neutral = { ...WHOLE_LIFE, discountRate: 0.02 };
  expect(run({ ...neutral, ...held })).toMatchObject({ npv: run(neutral).npv, costOfCapital: '0' });
  const { npv, costOfCapital } = run({ ...WHOLE_LIFE, ...held });
  const withoutCapital = Number(run({ ...WHOLE_LIFE, valuation: held.valuation }).npv);
  expect(Math.abs(withoutCapital - costOfCapital - npv)).toBeLessThanOrEqual(1);
  expect(withoutCapital).toBeLessThan(Number(run(WHOLE_LIFE).npv));
});

describe('the example products', () => {
  const [MORE, FEWER] = [{ lapseMultiplier: 2 }, { lapseMultiplier: 0.4 }];

  it("lowers a traditional whole life's IRR as lapses rise", () => {
    const [base, more, fewer, shock] = compare(WHOLE_LIFE, MORE, FEWER, { shockLapse: { year: 5 } });
    expect(more.irr).toBeLessThan(base.irr);
    expect(fewer.irr).toBeGreaterThan(base.irr);
    expect(shock.irr).toBeLessThan(more.irr);
  });

  it("raises a low-value one's, which is worst when all leave just after the low period", () => {
    const lowValue = { ...WHOLE_LIFE, product: exampleProduct('low-value-whole-life') };
    const [base, more, fewer, shock] = compare(lowValue, MORE, FEWER, { ...FEWER, shockLapse: { year: 15 } });
    expect(more.irr).toBeGreaterThan(base.irr);
    expect(fewer.irr).toBeLessThan(base.irr);
    expect(shock.irr).toBeLessThan(fewer.irr);
  });

  it("reverses an MVA annuity's response to lapses once the margin is counted", () => {
    const [base, more, bare, bareMore] = compare(
      ANNUITY,
      MORE,
      { mva: 'without-margin' },
      { ...MORE, mva: 'without-margin' },
    );
    expect(bareMore.irr).toBeLessThan(bare.irr);
    expect(more.irr).toBeGreaterThan(base.irr);
  });

  it('loses on bonds when a rate spike draws owners away, unless an MVA passes the loss on', () => {
    const rateSpike = { year: 3, by: 0.03 };
    const dynamic = { ...ANNUITY, lapses: { rates: [0.03], dynamic: { sensitivity: 8, threshold: 0.005 } } };
    const [, adjusted, unadjusted] = compare(dynamic, { rateSpike }, { rateSpike, mva: 'none' });
    const [, sticky] = compare(ANNUITY, { rateSpike, mva: 'none' });
    expect(Number(unadjusted.npv)).toBeLessThan(Math.min(sticky.npv, adjusted.npv - 500_000));
  });

  it('breaks even sooner on a front-end load than on a back-end one', () => {
    const fund = { ...ANNUITY, mortality: WHOLE_LIFE.mortality, earnedRate: 0.04 };
    const [front, back] = ['front-load-annuity', 'variable-annuity'].map((id) =>
      run({ ...fund, product: exampleProduct(id) }),
    );
    expect(front.breakEvenYear).toBeLessThan(back.breakEvenYear);
  });

  it('recovers acquisition cost sooner in the channel whose charge covers it', () => {
    const channels = {
      bank: { surrender: { chargePerSum: 0 } },
      agency: { surrender: { chargePerSum: 0.035 } },
    };
    const sold = { ...WHOLE_LIFE, product: { ...WHOLE_LIFE.product, channels } };
    const [, bank, agency] = compare(sold, { channel: 'bank' }, { channel: 'agency' });
    expect(agency.recoveryYear).toBe(1);
    expect(bank.recoveryYear).toBeGreaterThan(3);
  });
});

it('keeps exactly the account when the MVA matches the loss on bonds', () => {
  const product = { ...ANNUITY.product, surrenderCharges: [], crediting: { spread: 0 } };
  const scenario = { rateSpike: { year: 2, by: 0.04 }, mva: 'without-margin' };
  const [, year] = profitModel(profitBasis.parse({ ...ANNUITY, product }), exampleTables, scenario).project()
    .years;
  expect((year.cashValue * (year.surrenders + year.bondLoss)) / year.surrenders).toBeCloseTo(
    1e7 * 1.012 ** 2,
    5,
  );
});

it('says when there is no IRR, or more than one', () => {
  expect(run({ ...TEXTBOOK, premium: '10' })).toMatchObject({
    irr: undefined,
    warnings: [expect.stringMatching(/no IRR/)],
  });
  // −100, 230, −132 is worth nothing at 10% and at 20%.
  const twice = {
    ...TEXTBOOK,
    termYears: 2,
    payingYears: 1,
    premium: '230',
    earnedRate: 0,
    mortality: { startAge: 40, rates: [0, 0] },
    reserves: ['0', '0', '132'],
    expenses: { preContract: '100' },
  };
  expect(run(twice).warnings).toEqual(['The IRR is not unique: the NPV is 0 at 10.00% and 20.00%.']);
});

it('ends once next to nobody is left', () => {
  expect(run({ ...WHOLE_LIFE, lapses: { rates: [0.99999999] } }).years).toHaveLength(3);
});

it.each([
  ['reserves', { ...TEXTBOOK, reserves: ['0'] }],
  ['premium', { ...TEXTBOOK, premium: undefined }],
  ['product', { ...WHOLE_LIFE, product: 'whole-life' }],
  ['currency', { ...WHOLE_LIFE, currency: 'USD' }],
  ['loads', { ...WHOLE_LIFE, scenarios: [{ name: 'x', loads: {} }] }],
  ['scenarios.shockLapse.year', { ...ANNUITY, scenarios: [{ name: 'x', shockLapse: { year: 10 } }] }],
])('names %s when it is at fault', (field, input) => {
  expect(() => run(input)).toThrow(expect.objectContaining({ field }));
});
