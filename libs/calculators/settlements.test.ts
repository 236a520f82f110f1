import { poolRisk, settlementSpread, settlementValue } from './settlements.ts';

const law = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 };
const POLICY = {
  currency: 'USD',
  age: 70,
  remainingYears: 20,
  deathBenefit: '1000000',
  annualPremium: '20000',
  mortality: law,
  investorYield: 0.08,
};

it('solves a blend of life expectancies to a multiple, and prices a longer life as another report would', () => {
  const blended = settlementValue.calculate({
    ...POLICY,
    lifeExpectancies: [{ months: 60, weight: 3 }, { months: 100 }],
  });
  expect(blended.lifeExpectancyMonths).toBeCloseTo(70, 6);
  expect(
    settlementValue.calculate({ ...POLICY, mortality: { ...law, multiplier: blended.multiple } })
      .expectedPrice,
  ).toBe(blended.expectedPrice);
  expect(settlementValue.calculate({ ...POLICY, lifeExpectancies: [{ months: 94 }] }).expectedPrice).toBe(
    blended.ifLonger[1].expectedPrice,
  );
  expect(blended.yields[blended.horizonYears - 1].rate).toBeCloseTo(0.08, 9);
  expect(
    blended.yields.reduce((sum, { probability }) => sum + probability, blended.lossProbability),
  ).toBeCloseTo(1, 12);
});

it('gives a standard error that matches the spread between seeds', () => {
  const pool = {
    currency: 'JPY',
    issueAge: 40,
    termYears: 40,
    age: 65,
    sumAssured: '1000000',
    basis: { mortality: law, interest: 0.02 },
    lives: 200,
    paths: 2000,
  };
  const runs = Array.from({ length: 40 }, (_, seed) => poolRisk.calculate({ ...pool, seed }));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const centre = mean(runs.map((run) => run.requiredReserveRatio));
  const spread = Math.sqrt(mean(runs.map((run) => (run.requiredReserveRatio - centre) ** 2)));
  expect(mean(runs.map((run) => run.standardError)) / spread).toBeCloseTo(1, 0);
  expect(poolRisk.calculate({ ...pool, seed: 0 })).toEqual(runs[0]);
});

it('takes the spread of the rating that defaults as often as the insured survives', () => {
  const ratings = [0.1, 0.3, 0.6].map((rate, index) => ({
    rating: 'ABC'[index],
    spread: rate / 10,
    cumulativeDefaults: [0, rate],
  }));
  const result = settlementSpread.calculate({
    age: 0,
    mortality: { startAge: 0, rates: [0.5, 0.5] },
    horizonYears: 2,
    riskFreeRate: 0.02,
    ratings,
  });
  expect(result).toMatchObject({ survival: 0.25, rating: 'B', investorYield: 0.05 });
});
