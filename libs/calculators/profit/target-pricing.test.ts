import { basePremium, solvePremium } from '#actuarial';
import { profitBasis } from '#contracts';
import { priceCell } from '#rules';
import { WHOLE_LIFE, exampleProduct, exampleTables } from './examples.fixture.ts';
import { profitTest } from './profit-test.ts';
import { bestPrice, targetPremium } from './target-pricing.ts';

/** So large that rounding the premium to a yen moves nothing that is compared. */
const LARGE = { ...WHOLE_LIFE, sumAssured: '100000000000' };

function fedBack(input, target) {
  const { premium } = targetPremium.calculate({ ...input, target }, exampleTables);
  return profitTest.calculate({ ...input, premium }, exampleTables);
}

it("finds the tariff's own premium by the equation method, on the pricing basis", () => {
  const input = {
    ...LARGE,
    mortality: undefined,
    expenses: undefined,
    lapses: undefined,
    earnedRate: 0.0125,
  };
  const { product, ...cell } = profitBasis.parse(input);
  const { values } = priceCell(product, { ...cell, insured: cell, premiumMode: 'annual' }, exampleTables);
  const tariff = 1e11 * basePremium(values, product.loadings, 'annual').total;
  expect(Number(fedBack(input, { method: 'equation' }).premium)).toBe(Math.round(tariff));
  const loaded = fedBack(input, { method: 'equation', yearlyProfit: '1000000' });
  expect(Number(loaded.premium)).toBeGreaterThan(tariff + 1e6);
});

describe.each([
  ['the pricing basis', LARGE],
  [
    'a basis whose premium is capped',
    { ...LARGE, valuation: { mortality: { table: 'illustrative-male' }, interest: 0 } },
  ],
])('with reserves on %s, a solved premium fed back', (_, input) => {
  it("meets Hoskins' asset share", () => {
    const { assetShare, cashValue } = fedBack(input, { method: 'hoskins', year: 20, cashValueMultiple: 1.1 })
      .years[19];
    expect(assetShare / cashValue).toBeCloseTo(1.1, 7);
  });

  it("meets Anderson's value of profits", () => {
    const [atIssue, ...profits] = fedBack(input, {
      method: 'anderson',
      year: 20,
      profit: '500000000',
    }).signature;
    const value = profits
      .slice(0, 20)
      .reduce((sum, profit, index) => sum + profit / 1.02 / 1.05 ** index, Number(atIssue));
    expect(value / 5e8).toBeCloseTo(1, 6);
  });

  it('meets a margin', () => {
    expect(fedBack(input, { method: 'margin', margin: 0.05 }).margin).toBeCloseTo(0.05, 7);
  });
});

it('needs one correction where the surplus is linear', () => {
  const tried = [];
  solvePremium((premium) => (tried.push(premium), 7 * premium - 910), 100);
  expect(tried[2]).toBeCloseTo(130, 8);
});

it('refuses a target that no premium meets, and a product that has no premium', () => {
  const solve = (changes) => () =>
    targetPremium.calculate(
      { ...WHOLE_LIFE, target: { method: 'margin', margin: 1 }, ...changes },
      exampleTables,
    );
  expect(solve({})).toThrow(/No premium/);
  expect(solve({ target: { method: 'hoskins', year: 99, cashValueMultiple: 1 } })).toThrow(/year 99/);
  expect(solve({ product: exampleProduct('mva-annuity') })).toThrow(/account-value/);
});

it.each([1.5, 4, 20])('marks up the break-even price by E/(E − 1) at an elasticity of %d', (elasticity) => {
  const term = {
    ...LARGE,
    product: undefined,
    currency: 'JPY',
    termYears: 15,
    premium: '400000000',
    elasticity,
  };
  const { premium, breakEvenPremium, prices } = bestPrice.calculate(term, exampleTables);
  expect(premium / breakEvenPremium).toBeCloseTo(elasticity / (elasticity - 1), 6);
  expect(prices.toSorted((a, b) => b.earnings - a.earnings)[0].price).toBe('Best');
});
