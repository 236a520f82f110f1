import { seededRandom } from '#actuarial';
import { minimumBiasTariff, ratingFactors } from './rating.ts';

const factors = ['sex', 'age'];
const cellsOf = (...rows) =>
  rows.map(([sex, age, exposure, claims]) => ({ levels: [sex, age], exposure, claims }));

it('gives the published variances by age, by sex and undivided', () => {
  // Only the totals by age and by sex are published. Any cells that add up to them give the same ranking.
  const cells = cellsOf(
    ['male', '10-14', 1_400_000, 200],
    ['female', '10-14', 1_353_648, 111],
    ['male', '75-79', 1_828_184, 82_052],
    ['female', '75-79', 1_092_690, 29_154],
  );
  expect(ratingFactors.calculate({ factors, cells })).toMatchObject({
    variance: expect.closeTo(0.019266, 6),
    ranking: [
      { factor: 'age', withinVariance: expect.closeTo(0.018906, 6), varianceRank: 1, gainRank: 1 },
      { factor: 'sex', withinVariance: expect.closeTo(0.019221, 6), varianceRank: 2, gainRank: 2 },
    ],
  });
});

it('gains one bit from a factor that decides an even chance, and none from an independent one', () => {
  const cells = cellsOf(['m', 1, 10, 0], ['f', 1, 10, 0], ['m', 2, 10, 10], ['f', 2, 10, 10]);
  expect(ratingFactors.calculate({ factors, cells }).ranking).toMatchObject([
    { factor: 'age', gainBits: 1, withinVariance: 0, chiSquare: 40 },
    { factor: 'sex', gainBits: 0, betweenVariance: 0, chiSquare: 0 },
  ]);
});

describe.each([
  ['additive', (a, b) => a + b, [0, 3, 0, 5]],
  ['multiplicative', (a, b) => a * b, [1, 1.5, 1, 3]],
])('the %s tariff', (model, combine, [f, m, young, old]) => {
  it('recovers the relativities that made the claims', () => {
    const cell = (sex, age, exposure, a, b) => [sex, age, exposure, exposure * combine(combine(2, a), b)];
    const cells = cellsOf(
      cell('f', 30, 900, f, young),
      cell('m', 30, 100, m, young),
      cell('f', 60, 50, f, old),
      cell('m', 60, 400, m, old),
    );
    const { baseCost, relativities } = minimumBiasTariff.calculate({ model, factors, cells });
    expect([baseCost, ...relativities.map(({ relativity }) => relativity)]).toEqual(
      [2, f, m, young, old].map((value) => expect.closeTo(value, 8)),
    );
  });

  it('balances on every level of random experience', () => {
    const { uniform } = seededRandom(3);
    const cells = cellsOf(
      ...Array.from({ length: 20 }, (_, n) => [`s${n % 4}`, `a${n % 5}`, 1 + 99 * uniform(), 50 * uniform()]),
    );
    const tariff = minimumBiasTariff.calculate({ model, factors, cells });
    for (const { level, claims } of tariff.relativities) {
      const own = tariff.cells.filter(({ levels }) => levels.includes(level));
      expect(own.reduce((sum, { exposure, fittedCost }) => sum + exposure * fittedCost, 0)).toBeCloseTo(
        claims,
        7,
      );
    }
  });
});

it('warns of a negative additive cost', () => {
  const cells = cellsOf(['f', 30, 10, 0], ['m', 30, 10, 1], ['f', 60, 10, 1], ['m', 60, 10, 9]);
  expect(minimumBiasTariff.calculate({ model: 'additive', factors, cells }).warnings).toEqual([
    expect.stringContaining('f, 30 is negative'),
  ]);
});

it('refuses experience that cannot be rated', () => {
  const rank = (cells) => () => ratingFactors.calculate({ factors, cells });
  expect(rank(cellsOf(['f', 30, 10, 11]))).toThrow('more claims than lives');
  expect(rank(cellsOf(['f', 30, 10, 0]))).toThrow('No cell has a claim');
  expect(rank([{ levels: ['f'], exposure: 10, claims: 1 }])).toThrow('one level for each of sex, age');
  const cells = cellsOf(['f', 30, 10, 0], ['m', 30, 10, 1]);
  expect(() => minimumBiasTariff.calculate({ model: 'multiplicative', factors, cells })).toThrow(
    'f of sex has no claims',
  );
});
