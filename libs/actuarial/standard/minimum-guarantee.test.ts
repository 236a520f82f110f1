import fc from 'fast-check';
import { NO_GUARANTEE } from '../capital/guaranteed-policy.ts';
import { projectPlainly } from '../capital/reference.ts';
import { decimals } from '../money/money-form.ts';
import { fundGenerator } from '../scenarios/generator.ts';
import { guaranteeReserveIn, guaranteeValues, mixVolatility } from './minimum-guarantee.ts';

const level = (amount, steps) => ({ ...NO_GUARANTEE, amount, ...steps });

const contract = ({ fund = 1000, deathRate = 0.05, ...terms } = {}) => ({
  ...{ holdings: [{ index: 0, value: fund }], remainingMonths: 41, monthsToAnniversary: 5, highestValue: 0 },
  deathRates: new Float64Array(12).map((_, year) => deathRate * (1 + year / 4)),
  ...{ surrenderCharges: [], assetCharge: 0.03, insurerCharge: 0.012, livingCharge: 0.008 },
  ...{ death: NO_GUARANTEE, maturity: NO_GUARANTEE, income: NO_GUARANTEE, incomePayments: [] },
  ...terms,
});
const MARKET = { interest: 0.015, volatility: 0.184, scenarios: 1000, seed: 1 };
const benefitsOf = ({ deathBenefits, livingBenefits }) => deathBenefits + livingBenefits;

/** From the capital projection's own generator. */
function scenariosOf({ interest, volatility }, count, months) {
  const regime = {
    mean: (Math.log1p(interest) - volatility ** 2 / 2) / 12,
    deviation: volatility / Math.sqrt(12),
    switchProbability: 0.5,
  };
  const generate = fundGenerator({ regimes: [regime, regime], classes: {}, correlations: [] }, 99);
  const rates = new Float64Array(months).fill(interest);
  return Array.from({ length: count }, (_, index) => ({
    growth: generate(index + 1, rates.length),
    interest: rates,
  }));
}

/** What each guarantee costs beyond its fees: the mean of the capital projection, month by month. */
function projected(policy, scenarios) {
  const terms = { lapse: { rate: 0, floor: 1 }, expenses: { perPolicy: 0, ofFund: 0 }, incomeTakeUp: 1 };
  const { surplus, living } = projectPlainly([policy], terms, scenarios);
  const mean = (gains) => gains.reduce((sum, gain) => sum + gain, 0) / scenarios.length;
  return { death: mean(living) - mean(surplus), living: -mean(living) };
}

const costsOf = (values) => ({
  death: values.deathBenefits - values.deathFees,
  living: values.livingBenefits - values.livingFees,
});

it("gives Hull's put: 0.81 on a stock of 42, struck at 40, for half a year at 10% and 20%", () => {
  const policy = contract({
    fund: 42,
    deathRate: 0,
    remainingMonths: 6,
    assetCharge: 0,
    maturity: level(40),
  });
  const { livingBenefits } = guaranteeValues(policy, {
    ...MARKET,
    interest: Math.expm1(0.1),
    volatility: 0.2,
  });
  expect(livingBenefits).toBeCloseTo(0.81, 2);
});

it('is the capital projection itself where nothing is random', () => {
  const guarantees = fc.record({
    amount: fc.integer({ min: 0, max: 2000 }),
    rollUp: fc.constantFrom(0, 0.04),
    ratchet: fc.boolean(),
  });
  const policies = fc.record({
    fund: fc.integer({ min: 0, max: 2000 }),
    highestValue: fc.integer({ min: 0, max: 2000 }),
    remainingMonths: fc.integer({ min: 1, max: 120 }),
    monthsToAnniversary: fc.integer({ min: 1, max: 12 }),
    ...{ death: guarantees, maturity: guarantees, income: guarantees },
    incomePayments: fc.constantFrom([], [0.3, 0.3, 0.3, 0.2]),
  });
  fc.assert(
    fc.property(policies, fc.constantFrom(-0.005, 0, 0.06), (terms, interest) => {
      const market = { interest, volatility: 0, scenarios: 100, seed: 1 };
      const { death, living } = projected(contract(terms), scenariosOf(market, 1, 120));
      expect(costsOf(guaranteeValues(contract(terms), market))).toEqual({
        death: expect.closeTo(death, 7),
        living: expect.closeTo(living, 7),
      });
    }),
    { seed: 48, numRuns: 60 },
  );
});

const OTHERS = scenariosOf(MARKET, 10_000, 41);

it.each([
  ['level amounts', { death: level(1100), maturity: level(1000) }],
  ['roll-ups', { death: level(1100, { rollUp: 0.05 }), maturity: level(900, { rollUp: 0.03 }) }],
  ['an income', { death: level(1100), income: level(1000), incomePayments: [0.4, 0.4, 0.3] }],
  [
    'ratchets',
    {
      death: level(900, { ratchet: true }),
      maturity: level(900, { ratchet: true, rollUp: 0.02 }),
      highestValue: 1050,
    },
  ],
])('is the mean of the capital projection over 10,000 other scenarios, for %s', (_name, terms) => {
  const wanted = projected(contract(terms), OTHERS);
  const values = guaranteeValues(contract(terms), MARKET);
  // Three of that mean's standard errors are about 4% of the benefits.
  expect(Math.abs(costsOf(values).death - wanted.death)).toBeLessThan(0.04 * values.deathBenefits);
  expect(Math.abs(costsOf(values).living - wanted.living)).toBeLessThan(0.04 * values.livingBenefits);
});

describe('a ratchet', () => {
  const stepped = contract({ maturity: level(1000, { ratchet: true }) });

  it('with one step to come and no floor is a put that starts then, within its own standard error', () => {
    const terms = { deathRate: 0, assetCharge: 0, remainingMonths: 12, monthsToAnniversary: 12 };
    const exact = guaranteeValues(contract({ ...terms, maturity: level(1000) }), MARKET).livingBenefits;
    const forward = {
      ...terms,
      remainingMonths: 17,
      monthsToAnniversary: 5,
      maturity: level(0, { ratchet: true }),
    };
    const { livingBenefits, standardError } = guaranteeValues(contract(forward), {
      ...MARKET,
      scenarios: 10_000,
    });
    expect(Math.abs(livingBenefits - exact)).toBeLessThan(3 * standardError);
    expect(standardError).toBeLessThan(0.015 * exact);
  });

  it('costs more than the level guarantee', () => {
    const plain = guaranteeValues(contract({ maturity: level(1000) }), MARKET);
    expect(benefitsOf(guaranteeValues(stepped, MARKET))).toBeGreaterThan(1.1 * benefitsOf(plain));
    expect(plain.standardError).toBeUndefined();
  });

  it('depends on its seed, and not on what was valued before it', () => {
    const first = guaranteeValues(stepped, { ...MARKET, seed: 7 });
    guaranteeValues({ ...stepped, remainingMonths: 125 }, { ...MARKET, seed: 7 });
    expect(guaranteeValues(stepped, { ...MARKET, seed: 7 })).toEqual(first);
    expect(guaranteeValues(stepped, { ...MARKET, seed: 8 })).not.toEqual(first);
  });
});

it('weights volatilities by value', () => {
  const holdings = [
    { index: 1, value: 300 },
    { index: 0, value: 100 },
  ];
  expect(mixVolatility(holdings, [0.184, 0.035])).toBe(0.07225);
});

it.each([
  [
    [100, 50, 30, 20],
    [100, 70, 30],
  ],
  [
    [100, 10, 30, 20],
    [60, 60, 0],
  ],
  [
    [10, 50, 30, 20],
    [10, 0, 10],
  ],
  [
    [10, 30, 30, 20],
    [0, 0, 0],
  ],
])(
  'sets spare fees against the other guarantee: %j',
  ([deathBenefits, livingBenefits, deathFees, livingFees], parts) => {
    const held = guaranteeReserveIn(decimals({ currency: 'JPY' }), {
      deathBenefits,
      livingBenefits,
      deathFees,
      livingFees,
    });
    expect([held.reserve, held.deathGuaranteeReserve, held.livingGuaranteeReserve].map(Number)).toEqual(
      parts,
    );
  },
);
