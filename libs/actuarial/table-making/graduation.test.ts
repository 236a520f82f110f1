import { deathRates } from '../mortality/death-rates.ts';
import { seededRandom } from '../simulation/random.ts';
import { graduate } from './graduation.ts';
import { grevilleSmooth, grevilleWeights } from './greville.ts';
import { withMargin } from './margin.ts';

const LAW = { makeham: { a: 0.0005, b: 1.5e-5, c: 1.105 }, lastAge: 110 };
const TRUE_RATES = deathRates(LAW, 0, 111);
const STUDY = { grevilleTerms: 13, tail: { fitFromAge: 40, fromAge: 80, lastAge: 110 } };

const experienceOf = (exposure, deathsAt) =>
  Array.from({ length: 56 }, (_, index) => ({
    age: 30 + index,
    exposure,
    deaths: deathsAt(TRUE_RATES[30 + index]),
  }));
const EXACT = experienceOf(1e5, (q) => 1e5 * q);

it('recovers a law exactly from its expected deaths', () => {
  const { makeham } = graduate({ ...STUDY, experience: EXACT });
  for (const name of 'abc') expect(makeham[name] / LAW.makeham[name]).toBeCloseTo(1, 6);
});

it.each([1, 2, 3])('recovers a law from simulated deaths (seed %i)', (seed) => {
  const { uniform } = seededRandom(seed);
  const lives = 200_000;
  const experience = experienceOf(lives, (q) => {
    // The number of survivors between one death and the next is geometric.
    let deaths = -1;
    for (let seen = 0; seen <= lives; deaths++) seen += Math.ceil(Math.log(uniform()) / Math.log1p(-q));
    return deaths;
  });
  const { makeham, ages } = graduate({ ...STUDY, experience });
  const standardErrors = (rate, q) => (rate - q) / Math.sqrt((q * (1 - q)) / lives);
  const squaredError = (stage) =>
    ages
      .filter(({ crude }) => crude)
      .reduce((sum, row) => sum + standardErrors(row[stage], TRUE_RATES[row.age]) ** 2, 0);
  expect(squaredError('rate')).toBeLessThan(squaredError('crude') / 2);
  expect(makeham.c).toBeCloseTo(LAW.makeham.c, 2);
  for (const { age, rate } of ages.filter(({ law }) => law)) expect(rate / TRUE_RATES[age]).toBeCloseTo(1, 1);
  expect(ages.at(-1)).toMatchObject({ age: 110, rate: 1 });
});

it.each([9, 13])('keeps a cubic within %i terms, and a straight line to both ends', (terms) => {
  const reach = (terms - 1) / 2;
  for (const power of [0, 1, 2, 3]) {
    const moment = grevilleWeights(terms).reduce((sum, weight, k) => sum + weight * (k - reach) ** power, 0);
    expect(moment).toBeCloseTo(power === 0 ? 1 : 0, 12);
  }
  const line = Float64Array.from({ length: 20 }, (_, x) => 1 + x / 10);
  for (const [x, value] of grevilleSmooth(line, terms).entries()) expect(value).toBeCloseTo(line[x], 6);
});

it('moves a rate by two deviations towards safety, but by no more than 30%', () => {
  const margin = { cover: 'death', deviations: 2, cap: 0.3 };
  expect(withMargin(0.1, 50, 10_000, margin)).toBeCloseTo(0.106, 12);
  expect(withMargin(0.1, 50, 10_000, { ...margin, cover: 'medical' })).toBeCloseTo(0.094, 12);
  expect(withMargin(0.1, 50, 100, margin)).toBeCloseTo(0.13, 12);
  const office = { lives: 100_000 * Math.sqrt(2 * Math.PI), meanAge: 50, ageDeviation: 10 };
  expect(withMargin(0.1, 50, 100, { ...margin, office })).toBeCloseTo(0.106, 12);
});

it.each([
  ['Age 32 follows age 30', { experience: EXACT.toSpliced(1, 1) }],
  ['needs at least as many ages', { experience: EXACT.slice(0, 12) }],
  ['more deaths than exposure', { experience: experienceOf(10, () => 11) }],
  ['rates that rise steadily', { experience: experienceOf(1e5, (q) => 1 / q) }],
  ['rates that rise steadily', { experience: experienceOf(1e5, () => 0) }],
  ['must start at an age of the experience', { tail: { ...STUDY.tail, fromAge: 87 } }],
  ['ends before it starts', { tail: { ...STUDY.tail, lastAge: 79 } }],
])('refuses a study: %s', (message, fault) => {
  expect(() => graduate({ ...STUDY, experience: EXACT, ...fault })).toThrow(message);
});
