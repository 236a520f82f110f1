import { seededRandom } from '../simulation/random.ts';
import { normalCdf } from '../simulation/normal.ts';
import { tailExpectation } from '../simulation/tail.ts';
import { calibrate } from './calibration.ts';
import { fitRegimes, regimesLikelihood } from './fit.ts';
import { fundGenerator, interestScenario, wealthAfter } from './generator.ts';
import { discountFactors, impliedForwards } from './interest.ts';
import { ACADEMY_REGIMES, equityQuantiles } from './regimes.ts';

const MODEL = { regimes: ACADEMY_REGIMES, classes: {}, correlations: [] };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const wealthOf = (model, count) => {
  const generate = fundGenerator(model, 1);
  const paths = Array.from({ length: count }, (_, index) => generate(index + 1, 120)[0]);
  return [12, 60, 120].map((months) => paths.map((path) => wealthAfter(path, months)));
};

it('has the normal distribution of the tables', () => {
  expect(normalCdf(1.959963984540054)).toBeCloseTo(0.975, 14);
  expect(normalCdf(-5)).toBeCloseTo(2.866515718791939e-7, 14);
});

it('gives lognormal quantiles when the regimes are alike', () => {
  const regime = { mean: 0.01, deviation: 0.05, switchProbability: 0.2 };
  expect(equityQuantiles([regime, regime], 36, [0.975])[0]).toBeCloseTo(
    Math.exp(0.36 + 0.3 * 1.959963984540054),
    9,
  );
});

it('simulates the exact distribution, and so passes calibration', () => {
  const wealth = wealthOf(MODEL, 10_000);
  const levels = [0.01, 0.1, 0.5, 0.9, 0.99];
  equityQuantiles(ACADEMY_REGIMES, 60, levels).forEach((quantile, index) => {
    const level = levels[index];
    expect(Math.abs(mean(wealth[1].map((value) => value < quantile)) - level)).toBeLessThan(
      3 * Math.sqrt((level * (1 - level)) / 10_000),
    );
  });
  expect(calibrate(wealth)).toMatchObject({ passes: true, points: { length: 30 } });
});

it('fails calibration on both sides when the tails are thin', () => {
  const calm = { mean: 0.009, deviation: 0.025, switchProbability: 0 };
  const { points } = calibrate(wealthOf({ ...MODEL, regimes: [calm, calm] }, 1000));
  expect(points.filter(({ years, passes }) => years === 5 && passes)).toEqual([]);
});

it('makes a scenario from its seed and number alone, whatever its length', () => {
  const used = fundGenerator(MODEL, 5);
  used(1, 100);
  expect(used(7, 240)[0].slice(0, 60)).toEqual(fundGenerator(MODEL, 5)(7, 60)[0]);
  expect(used(7, 60)).not.toEqual(fundGenerator(MODEL, 6)(7, 60));
});

it('correlates classes as stated, and refuses correlations that cannot hold', () => {
  const unit = { mean: 0, deviation: 0.1 };
  const model = (correlations) => ({
    regimes: Array(2).fill({ ...unit, switchProbability: 0.1 }),
    classes: { b: unit, a: unit },
    correlations,
  });
  const [equity, a, b] = fundGenerator(
    model([
      ['a', 'equity', 0.6],
      ['a', 'b', -0.3],
    ]),
    1,
  )(1, 50_000).map((path) => path.map((growth) => Math.log(growth) / 0.1));
  for (const [x, y, expected] of [
    [equity, a, 0.6],
    [a, b, -0.3],
    [equity, b, 0],
    [b, b, 1],
  ])
    expect(Math.abs(mean(x.map((value, month) => value * y[month])) - expected)).toBeLessThan(0.02);
  expect(() =>
    fundGenerator(
      model([
        ['a', 'equity', 0.9],
        ['a', 'b', 0.9],
      ]),
      1,
    ),
  ).toThrow('cannot all hold');
});

it('recovers known regimes from a long series', () => {
  const returns = Array.from(fundGenerator(MODEL, 3)(1, 12_000)[0], Math.log);
  const { regimes, logLikelihood } = fitRegimes(returns);
  // About three standard errors of each parameter.
  const allowed = [
    { mean: 0.0013, deviation: 0.001, switchProbability: 0.012 },
    { mean: 0.006, deviation: 0.004, switchProbability: 0.05 },
  ];
  for (const [index, regime] of regimes.entries())
    for (const name in regime)
      expect(Math.abs(regime[name] - ACADEMY_REGIMES[index][name])).toBeLessThan(allowed[index][name]);
  expect(logLikelihood).toBeGreaterThan(regimesLikelihood(ACADEMY_REGIMES, returns));
  expect(() => fitRegimes(returns.slice(0, 59))).toThrow('needs 60 monthly returns');
});

it('takes forwards that price each par bond at par', () => {
  const points = [
    { months: 12, rate: 0.01 },
    { months: 60, rate: 0.03 },
  ];
  const discounts = discountFactors(interestScenario({ points }, 1, 1, 84));
  expect(
    0.03 * [12, 24, 36, 48, 60].reduce((sum, month) => sum + discounts[month], 0) + discounts[60],
  ).toBeCloseTo(1, 12);
  expect(impliedForwards(points, 7)[6]).toBe(impliedForwards(points, 5)[4]);
});

it("reverts interest with Vasicek's mean and variance", () => {
  const model = { start: 0.01, level: 0.04, speed: 0.2, volatility: 0.01, floor: -1 };
  const rates = Array.from({ length: 5000 }, (_, index) => interestScenario(model, 1, index + 1, 61)[60]);
  expect(mean(rates)).toBeCloseTo(0.04 - 0.03 * Math.exp(-1), 3);
  expect(Math.sqrt(mean(rates.map((rate) => (rate - mean(rates)) ** 2)))).toBeCloseTo(
    0.01 * Math.sqrt((1 - Math.exp(-2)) / 0.4),
    3,
  );
});

it('weights the boundary of a tail in part, and states the spread that repeated samples show', () => {
  expect(tailExpectation(Float64Array.of(1, 9, 2, 8, 3, 7, 4, 6, 5, 10), 0.75).value).toBeCloseTo(
    (10 + 9 + 4) / 2.5,
    12,
  );
  const { normal } = seededRandom(1);
  const tails = Array.from({ length: 400 }, () =>
    tailExpectation(Float64Array.from({ length: 1000 }, normal), 0.9),
  );
  const spread = Math.sqrt(mean(tails.map(({ value }) => (value - 1.755) ** 2)));
  expect(Math.abs(mean(tails.map(({ standardError }) => standardError)) / spread - 1)).toBeLessThan(0.1);
});
