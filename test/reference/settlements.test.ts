import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { readTables } from '#intake';
import { referenceFile } from '../support/reference.ts';

const calculate = (name, input) =>
  CALCULATORS.find((calculator) => calculator.name === name).calculate(input);

it.each([
  [200, -0.246, 0.0005],
  [10, -0.49, 0.005],
])('gives a pool of %i lives a required reserve ratio of %f', async (lives, ratio, rounding) => {
  const [{ table: mortality }] = await readTables({
    name: '1465',
    path: referenceFile('data/mortality/t1465.xml'),
  });
  const input = {
    currency: 'JPY',
    issueAge: 40,
    termYears: 40,
    age: 65,
    sumAssured: '1000000',
    basis: { mortality, interest: 0.02 },
    lives,
    paths: 200_000,
  };
  const { requiredReserveRatio, standardError, standardReserve } = calculate('pool-risk', input);
  expect(standardReserve).toBe('190178');
  // Both figures are from samples of this size.
  expect(Math.abs(requiredReserveRatio - ratio)).toBeLessThan(rounding + 2 * Math.SQRT2 * standardError);
});

it.each([1, 2, 3, 6, 21, 35])('gives the published yield of traded endowment %i within 0.11 point', (row) => {
  const cells = new RegExp(`^${row}\\t\\d{5}\\t.*`, 'm')
    .exec(fs.readFileSync(referenceFile('sources/life-settlements.txt'), 'utf8'))[0]
    .replaceAll(',', '')
    .split('\t');
  const [maturityValue, , price, premiums, , , , years, published] = cells.slice(-9);
  const [{ irr }] = calculate('endowment-yields', {
    policies: [{ name: 'row', price, premiums, years: Number(years), maturityValue }],
  }).policies;
  expect(Math.abs(100 * irr - published)).toBeLessThanOrEqual(0.11);
});
