import { product, validate } from '#contracts';
import { profitModel } from './model.ts';
import { exampleProduct } from './examples.fixture.ts';

const LAW = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 };

/** A policy on an example product, where all turns out as it was priced. */
function projected(id, terms, scenario) {
  const basis = { mortality: { male: LAW, female: LAW }, interest: 0.02 };
  const priced = { basis, premiumBase: 'annual', loadings: {}, renewal: undefined, ...terms };
  const own = validate(product, { ...exampleProduct(id), ...priced });
  const input = {
    product: own,
    sex: 'male',
    issueAge: 40,
    termYears: 20,
    sumAssured: '100000000',
    earnedRate: 0.02,
  };
  const { lapseRate = 0 } = own.surrender.lowValue ?? {};
  const lapses = { rates: [lapseRate] };
  return profitModel({ ...input, lapses }, undefined, scenario).project().years;
}

const valueOf = (years, name) =>
  years.reduce((sum, row) => sum + (row.inForce * row[name]) / 1.02 ** row.year, 0);

it.each([
  ['family-income', {}],
  ['medical', {}],
  ['medical', { surrender: {}, deathBenefitAtLeast: ['cash-value'] }],
  ['endowment', { cashValueBasis: { interest: 0.04 } }],
])('makes neither profit nor loss on %s %j', (id, terms) => {
  const years = projected(id, terms);
  expect(valueOf(years, 'profit') / valueOf(years, 'premium')).toBeCloseTo(0, 5);
});

it("multiplies medical cover's claims in a scenario", () => {
  const [base, worse] = [{}, { claimCostMultiplier: 1.2 }].map((scenario) =>
    projected('medical', {}, scenario),
  );
  expect(valueOf(worse, 'hospitalClaims') / valueOf(base, 'hospitalClaims')).toBeCloseTo(1.2, 12);
});
