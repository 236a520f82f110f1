import fc from 'fast-check';
import { Amount, sumOf } from '#actuarial';
import { profitBasis } from '#contracts';
import { WHOLE_LIFE, exampleProduct, exampleTables } from './examples.fixture.ts';
import { profitModel } from './model.ts';
import { profitTest } from './profit-test.ts';

const run = (input) => profitTest.calculate(input, exampleTables);
const total = (parts) => sumOf(Object.values(parts).map((part) => new Amount(part ?? 0))).toNumber();

/** One in a hundred dies where two were reserved for, and the reserve is 10,000 and then 0. */
const BY_HAND = {
  currency: 'JPY',
  issueAge: 40,
  termYears: 2,
  sumAssured: '1000000',
  premium: '40000',
  deathTiming: 'year-end',
  mortality: { startAge: 40, rates: [0.01, 0.01] },
  expected: { mortality: { startAge: 40, rates: [0.02, 0.02] }, interest: 0 },
  reserves: ['0', '10000', '0'],
  cashValues: ['0', '4000', '0'],
  lapses: { rates: [0.1] },
  earnedRate: 0.05,
  discountRate: 0,
  expenses: { preContract: '30000', perPremiumByYear: [0.25, 0.05] },
};

it('takes each source as worked by hand', () => {
  // The first net premium is 20,000 for deaths and 9,800 for the survivors' reserve.
  expect(run(BY_HAND).sources[0]).toEqual({
    year: 1,
    expense: String(40_000 - 29_800 - 10_000),
    mortality: String(0.01 * 990_000),
    interest: String(0.05 * 30_000),
    surrender: '594',
    reserve: '0',
    profit: '12194',
  });
});

it("takes a year's share of the premium only while one is paid, and the last share from then on", () => {
  const expenses = { perPremium: 0.01, perPremiumByYear: [1.2, 0.1] };
  const { years, scenarios } = run({
    ...WHOLE_LIFE,
    premium: '500000',
    expenses,
    scenarios: [
      { name: 'Doubled', expenseMultiplier: 2 },
      { name: 'The same', expenses: { perPremium: 0.02, perPremiumByYear: [2.4, 0.2] } },
    ],
  });
  expect([0, 1, 14, 15].map((index) => years[index].expenses)).toEqual(['605000', '55000', '55000', '0']);
  expect(scenarios[1].npv).toBe(scenarios[2].npv);
});

const SUBJECTS = {
  term: { termYears: 15 },
  endowment: { termYears: 10, payingYears: 1 },
  'low-value-whole-life': { payingYears: 15 },
  'family-income': { termYears: 15, sumAssured: '100000' },
  medical: { termYears: 10, sumAssured: '10000' },
  'mva-annuity': { termYears: 10 },
  'variable-annuity': { termYears: 10 },
};

it('has sources that add up to the profit, before rounding and after, on any product', () => {
  const rate = (max) => fc.integer({ min: 0, max: 1000 * max }).map((thousandths) => thousandths / 1000);
  const cases = fc.record({
    id: fc.constantFrom(...Object.keys(SUBJECTS)),
    earnedRate: rate(0.06),
    multiplier: rate(2),
    lapse: rate(0.3),
    deathTiming: fc.constantFrom('mid-year', 'year-end'),
    valuation: fc.constantFrom(undefined, { mortality: { table: 'illustrative-female' }, interest: 0.005 }),
    capital: fc.constantFrom(undefined, { perReserve: 0.03 }),
  });
  fc.assert(
    fc.property(cases, ({ id, multiplier, lapse, ...rest }) => {
      const input = {
        ...WHOLE_LIFE,
        payingYears: undefined,
        product: exampleProduct(id),
        mortality: { table: 'illustrative-male', multiplier: 0.1 + multiplier },
        lapses: { rates: [lapse] },
        expenses: {
          ...WHOLE_LIFE.expenses,
          perPremiumByYear: [0.3, 0.02],
          perDeath: '9000',
          perSurrender: '700',
        },
        ...SUBJECTS[id],
        ...rest,
      };
      const model = profitModel(profitBasis.parse(input), exampleTables, {
        rateSpike: { year: 3, by: 0.02 },
      });
      const projection = model.project();
      for (const [index, parts] of model.sourcesOf(projection).entries())
        expect(total(parts)).toBeCloseTo(projection.years[index].profit, 5);
      const { sources, years, npv, npvBySource } = run(input);
      expect(sources.map((row) => total({ ...row, year: 0, profit: 0 }))).toEqual(
        years.map(({ profit }) => Number(profit)),
      );
      expect(total(npvBySource)).toBe(Number(npv));
    }),
    { seed: 20, numRuns: 60 },
  );
});

it.each(['endowment', 'low-value-whole-life', 'medical'])(
  'shows only the loading and its interest on %s, when experience is the basis',
  (id) => {
    const product = exampleProduct(id);
    const { lowValue } = product.surrender;
    const subject = { issueAge: 45, sumAssured: '10000000', ...SUBJECTS[id] };
    const { sources } = run({
      ...subject,
      product: { ...product, surrender: { lowValue } },
      earnedRate: product.basis.interest,
      discountRate: 0,
      expenses: {},
      lapses: {
        rates: [...Array((subject.payingYears ?? subject.termYears) - 1).fill(lowValue?.lapseRate ?? 0), 0],
      },
    });
    for (const { mortality, morbidity = '0', surrender, reserve } of sources)
      expect([mortality, morbidity, surrender, reserve]).toEqual(['0', '0', '0', '0']);
    expect(Number(sources[0].expense)).toBeGreaterThan(0);
  },
);

it("puts a variable annuity's charges down to expense, and its maturity guarantee to the reserve", () => {
  const { sources } = run({
    product: { ...exampleProduct('variable-annuity'), surrenderCharges: [] },
    issueAge: 45,
    termYears: 5,
    sumAssured: '1000000',
    mortality: { startAge: 45, rates: Array(5).fill(0) },
    earnedRate: 0,
    discountRate: 0,
  });
  expect(sources[0]).toMatchObject({ expense: '22000', interest: '0', reserve: '0' });
  expect(Number(sources[4].reserve)).toBe(-Math.round(1_000_000 * (1 - 0.978 ** 5)));
});

it('leaves the same IRR and a share of the NPV, where losses are offset', () => {
  const { npv, irr, npvAfterTax, irrAfterTax } = run({ ...WHOLE_LIFE, tax: { rate: 0.3 } });
  expect(Math.abs(npvAfterTax - 0.7 * npv)).toBeLessThan(1);
  expect(irrAfterTax).toBeCloseTo(irr, 8);
});

it('carries a loss forward against later profits', () => {
  const { signature, signatureAfterTax, years } = run({
    ...BY_HAND,
    tax: { rate: 0.5, losses: 'carry-forward' },
  });
  // 0.891 of the policies make (10,000 + 38,000) × 1.05 − 10,000, and 17,806 of the loss is left.
  expect(signature).toEqual(['-30000', '12194', '35996']);
  expect(signatureAfterTax).toEqual(['-30000', '12194', String(35_996 - (35_996 - 17_806) / 2)]);
  expect(years.map(({ tax }) => tax)).toEqual(['0', String(Math.round((35_996.4 - 17_806) / 2 / 0.891))]);
});

it('taxes the interest on capital', () => {
  const taxOf = (capital) => Number(run({ ...BY_HAND, capital, tax: { rate: 0.5 } }).years[0].tax);
  expect(taxOf({ perReserve: 0.4 }) - taxOf(undefined)).toBe(0.5 * 0.05 * 4000);
});
