import fc from 'fast-check';
import { fundGenerator, interestScenario } from '../scenarios/generator.ts';
import { ACADEMY_REGIMES } from '../scenarios/regimes.ts';
import { normalCdf } from '../simulation/normal.ts';
import { NO_GUARANTEE } from './guaranteed-policy.ts';
import { interestDeficiency, projectLiabilities } from './interest-test.ts';
import { projectBook } from './kernel.ts';
import { packBook } from './packed-book.ts';
import { projectPlainly } from './reference.ts';
import { Requirement } from './requirement.ts';

const NO_DECREMENTS = {
  lapse: { rate: 0, floor: 0 },
  expenses: { perPolicy: 0, ofFund: 0 },
  incomeTakeUp: 1,
};
const PLAIN = {
  holdings: [{ index: 0, value: 100 }],
  remainingMonths: 36,
  monthsToAnniversary: 12,
  deathRates: new Float64Array(11),
  surrenderCharges: [],
  assetCharge: 0,
  insurerCharge: 0,
  livingCharge: 0,
  highestValue: 0,
  death: NO_GUARANTEE,
  maturity: NO_GUARANTEE,
  income: NO_GUARANTEE,
  incomePayments: [],
};
const guarantee = (amount, steps = {}) => ({ ...NO_GUARANTEE, amount, ...steps });
const flat = (rate, months = 36) => new Float64Array(months).fill(rate);

/** The fund jumps by these factors in these months. */
const jumping = (jumps, rate = 0) => ({
  growth: [flat(1).map((_, month) => jumps[month + 1] ?? 1)],
  interest: flat(rate),
});
const project = (policies, scenarios, terms = NO_DECREMENTS) =>
  projectBook(packBook(policies, terms), scenarios);
const sum = (values) => values.reduce((total, value) => total + value, 0);

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const anyGuarantee = fc.oneof(
  fc.constant(NO_GUARANTEE),
  fc.record({ amount: between(50, 200), rollUp: fc.constantFrom(0, 0.03), ratchet: fc.boolean() }),
);
const anyPolicy = fc.record({
  holdings: fc.array(fc.record({ index: fc.nat(2), value: between(0, 100) }), { minLength: 1, maxLength: 4 }),
  remainingMonths: fc.integer({ min: 1, max: 120 }),
  monthsToAnniversary: fc.integer({ min: 1, max: 12 }),
  deathRates: fc
    .array(fc.oneof(between(0, 0.2), between(0, 1)), { minLength: 11, maxLength: 11 })
    .map((rates) => Float64Array.from(rates)),
  surrenderCharges: fc.array(between(0, 0.1), { maxLength: 12 }),
  assetCharge: between(0, 0.04),
  insurerCharge: between(0, 0.02),
  livingCharge: between(0, 0.01),
  highestValue: between(0, 150),
  death: anyGuarantee,
  maturity: anyGuarantee,
  income: anyGuarantee,
  incomePayments: fc.array(between(0, 0.3), { maxLength: 12 }),
});
const anyTerms = fc.record({
  lapse: fc.record({ rate: between(0, 0.3), floor: between(0, 1) }),
  expenses: fc.record({ perPolicy: between(0, 1), ofFund: between(0, 0.01) }),
  incomeTakeUp: between(0, 1),
});

function scenariosFrom(seed, count) {
  const classes = { bond: { mean: 0.002, deviation: 0.01 }, small: { mean: 0.01, deviation: 0.08 } };
  const generate = fundGenerator({ regimes: ACADEMY_REGIMES, classes, correlations: [] }, seed);
  const rates = { start: 0.02, level: 0.03, speed: 0.1, volatility: 0.02, floor: -0.02 };
  return Array.from({ length: count }, (_, index) => ({
    growth: generate(index + 1, 120),
    interest: interestScenario(rates, seed, index + 1, 120),
  }));
}

function expectAgreement(policies, terms, scenarios) {
  const [tuned, plain] = [project(policies, scenarios, terms), projectPlainly(policies, terms, scenarios)];
  for (const name of ['surplus', 'living']) {
    expect(tuned[name]).toHaveLength(plain[name].length);
    expect(
      Math.max(
        ...plain[name].map((value, at) => Math.abs(tuned[name][at] - value) / Math.max(1, Math.abs(value))),
      ),
    ).toBeLessThan(1e-9);
  }
}

it('agrees with the plain version to 1e-9 on random books', () => {
  fc.assert(
    fc.property(
      fc.array(anyPolicy, { minLength: 1 }),
      anyTerms,
      fc.integer({ min: 1, max: 5 }),
      fc.nat(),
      (policies, terms, count, seed) => expectAgreement(policies, terms, scenariosFrom(seed, count)),
    ),
    { seed: 1, numRuns: 200 },
  );
  expectAgreement(
    fc.sample(anyPolicy, { seed: 2, numRuns: 1500 }),
    fc.sample(anyTerms, { seed: 2, numRuns: 1 })[0],
    scenariosFrom(1, 3),
  );
});

it('gives a scenario the same bits whichever others come with it', () => {
  const [policies, scenarios] = [fc.sample(anyPolicy, { seed: 3, numRuns: 20 }), scenariosFrom(1, 4)];
  const { years, surplus } = project(policies, scenarios);
  expect(project(policies, scenarios.slice(3)).surplus).toEqual(surplus.slice(3 * years));
});

it('costs a maturity guarantee as Black and Scholes do', () => {
  const [rate, volatility, years, count] = [0.03, 0.2, 5, 20_000];
  const regime = {
    mean: (rate - volatility ** 2 / 2) / 12,
    deviation: volatility / Math.sqrt(12),
    switchProbability: 0,
  };
  const generate = fundGenerator({ regimes: [regime, regime], classes: {}, correlations: [] }, 1);
  const scenarios = Array.from({ length: count }, (_, index) => ({
    growth: generate(index + 1, 60),
    interest: flat(Math.expm1(rate), 60),
  }));
  const costs = project(
    [{ ...PLAIN, remainingMonths: 60, maturity: guarantee(110) }],
    scenarios,
  ).surplus.filter((_, at) => at % years === years - 1);
  const mean = -sum(costs) / count;
  const error = Math.sqrt(sum(costs.map((cost) => (cost + mean) ** 2))) / count;
  const d1 = (Math.log(100 / 110) + (rate + volatility ** 2 / 2) * years) / (volatility * Math.sqrt(years));
  const put =
    110 * Math.exp(-rate * years) * normalCdf(volatility * Math.sqrt(years) - d1) - 100 * normalCdf(-d1);
  expect([Math.abs(mean - put) < 3 * error, error < 0.01 * put]).toEqual([true, true]);
});

it.each([
  ['a return of premium', { maturity: guarantee(100) }, 100 - 60],
  ['a roll-up', { maturity: guarantee(100, { rollUp: 0.1 }) }, 133.1 - 60],
  ['a ratchet', { maturity: guarantee(100, { ratchet: true }) }, 150 - 60],
  [
    'a ratchet whose anniversary misses the peak',
    { monthsToAnniversary: 3, maturity: guarantee(100, { ratchet: true }) },
    100 - 60,
  ],
  [
    'a ratchet on death',
    { deathRates: Float64Array.of(0, 0, 0.1), death: guarantee(100, { ratchet: true }) },
    0.1 * (150 - 60),
  ],
  ['an income', { income: guarantee(100), incomePayments: [0.5, 0.4] }, 90 - 60],
])('pays for %s after a rise to 150 and a fall to 60', (_, terms, cost) => {
  expect(sum(project([{ ...PLAIN, ...terms }], [jumping({ 6: 1.5, 14: 0.4 })]).surplus)).toBeCloseTo(
    -cost,
    10,
  );
});

it('adds the book up before taking its worst year, and counts a hedge less its haircut', () => {
  const scenario = jumping({ 1: 0.5 });
  const earner = { ...PLAIN, insurerCharge: 0.12 };
  const gains = project([earner, { ...PLAIN, remainingMonths: 24, maturity: guarantee(100) }], [scenario]);
  const outcome = (hedge) => {
    const requirement = new Requirement(gains, ['equity'], hedge);
    requirement.add(scenario);
    return requirement.scenarios[0];
  };
  expect(outcome()).toEqual({ scenario: 1, deficiency: expect.closeTo(50 - 12), worstYear: 2 });
  const puts = [{ class: 'equity', notional: 100, strike: 0.9, months: 24, value: 5 }];
  expect(outcome({ haircut: 0.25, puts }).deficiency).toBeCloseTo(50 - 12 + 5 - 30);
});

describe('the interest test', () => {
  const annuity = (crediting) => ({
    account: 100,
    deathRates: new Float64Array(3),
    deathBenefits: [1, 1, 1],
    cashValues: [1, 1, 1],
    rate: 0.02,
    crediting: { yearsLeft: 3, period: Infinity, minimum: 0, spread: 0, ...crediting },
  });
  const deficiency = (policy, interest, bondYears) =>
    interestDeficiency(
      projectLiabilities([policy], { rate: 0.1, sensitivity: 100, threshold: 0 }, [interest]),
      0,
      interest,
      { assets: 100, bondYears },
    );
  const movingTo = (rate) => flat(rate).fill(0.02, 0, 11);
  const firstYear = 1.02 ** (11 / 12) * 1.05 ** (1 / 12);

  it('finds nothing while rates stay at the credited rate', () => {
    expect(deficiency(annuity(), flat(0.02), 5)).toBeCloseTo(0, 10);
  });

  it('finds the loss on bonds sold when a rise drives everyone out, unless an adjustment passes it on', () => {
    expect(deficiency(annuity(), movingTo(0.05), 2)).toBeCloseTo((50 - 51 / 1.05) / firstYear, 10);
    expect(deficiency(annuity({ mva: { margin: 0 } }), movingTo(0.05), 2)).toBe(0);
  });

  it('finds the cost of a guaranteed rate after a fall, unless the rate resets', () => {
    const discount = 1.02 ** (-11 / 12);
    expect(deficiency(annuity(), movingTo(0), 1)).toBeCloseTo(discount * 0.02 * 91.8 * (1 + 0.9 * 1.02), 10);
    expect(deficiency(annuity({ yearsLeft: 1, period: 1 }), movingTo(0), 1)).toBeCloseTo(0, 10);
  });
});
