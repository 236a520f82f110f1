import fs from 'node:fs';
import { DEFAULT_STANDARD_RATES } from '#contracts';
import { referenceFile } from '../support/reference.ts';
import { SAVINGS } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

/** The changes from 2001 to 2021, by the first issue date of each. */
const HISTORY = {
  'level-premium': { '2001-04-01': 0.015, '2013-04-01': 0.01, '2017-04-01': 0.0025 },
  'single-premium-whole-life': { '2015-07-01': 0.0075, '2016-07-01': 0.0025, '2020-01-01': 0 },
  'single-premium-endowment': { '2015-04-01': 0.005, '2016-07-01': 0 },
};

let system;

beforeAll(async () => {
  system = await startSystem({ today: '2026-07-01' });
  await system.run(['market', 'import-yields', referenceFile('data/yields/jgbcm_all.csv'), '--id', 'jgb']);
  // Only the rate before each class's first review is given, so that every later one rests on the yields alone.
  const standardRates = Object.fromEntries(
    Object.keys(HISTORY).map((contracts) => {
      const first =
        contracts === 'level-premium'
          ? { from: '1999-04-01', rate: 0.02 }
          : { from: '2013-04-01', rate: 0.01 };
      return [
        contracts,
        { series: 'jgb', declared: [first], formulas: DEFAULT_STANDARD_RATES[contracts].formulas },
      ];
    }),
  );
  const rules = [{ mortality: SAVINGS.basis.mortality, standardRate: 'by-contract' }];
  await system.post('valuation-bases', { id: 'computed', name: 'Computed', standardRates, rules });
});

const periodsOf = async (contracts, option) =>
  (await system.run(`basis standard-rates ${contracts} ${option}`)).periods;

it.each(Object.keys(HISTORY))(
  "finds each change of %s in the Ministry's yields, and no other",
  async (contracts) => {
    const reviews = (await periodsOf(contracts, '--basis computed')).slice(1);
    expect(reviews.filter(({ computed }) => computed === undefined)).toEqual([]);
    const changes = reviews.filter(
      ({ appliesFrom, rate, rateInForce }) => appliesFrom < '2022' && rate !== rateInForce,
    );
    expect(Object.fromEntries(changes.map(({ appliesFrom, rate }) => [appliesFrom, rate]))).toEqual(
      HISTORY[contracts],
    );

    const both = (await periodsOf(contracts, '--series jgb')).filter(
      ({ baseDate, declared }) => baseDate && declared !== undefined,
    );
    expect(both.length).toBeGreaterThan(25);
    expect(both.map(({ computed }) => computed)).toEqual(both.map(({ declared }) => declared));
  },
);

it('comes within 0.01 point of the reported means of yields at issue, for October 2013', async () => {
  const [{ input }] = JSON.parse(fs.readFileSync(referenceFile('cases/next/standard-rate.json'), 'utf8'));
  const review = (await periodsOf('level-premium', '--series jgb')).find(
    ({ baseDate }) => baseDate === '2013-10-01',
  );
  expect(Math.abs(review.shortAverage - input.shortAverage)).toBeLessThan(0.0001);
  expect(Math.abs(review.longAverage - input.longAverage)).toBeLessThan(0.0001);
});
