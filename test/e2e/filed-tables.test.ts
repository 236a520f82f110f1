import fs from 'node:fs';
import { closeMonth, example, loadExampleTables, resultsOf, valuationOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const FOLDER = 'examples/cash-values';

/** The cells of the first line of an example table that starts like this. */
const printed = (file, start) =>
  fs
    .readFileSync(`${FOLDER}/${file}`, 'utf8')
    .split('\n')
    .find((line) => line.startsWith(start))
    .split(',');

let system;
beforeAll(async () => {
  system = await startSystem({ today: '2025-01-31' });
  await loadExampleTables(system);
  await system.run(
    `filed-table import ${FOLDER}/premium-rates.csv --id endowment-rates --holds premium-rates`,
  );
  await system.run(`filed-table import ${FOLDER}/cash-values.csv --id endowment-values --holds cash-values`);
});

const COVER = '--product filed-endowment --sex male --age 35 --term 10 --sum 3000000';

it('quotes, issues, surrenders and values a policy at its printed figures, which a later import leaves alone', async () => {
  const { content, review } = await system.run(`product publish ${FOLDER}/filed-endowment.yaml`);
  expect(content.filed.cashValues).toEqual([{ table: 'endowment-values', version: 1 }]);
  expect(review.findings.filter(({ check }) => check === 'filed-table')).toEqual([]);
  const later = system.file('later.csv', '男性 月払 100万円あたり\n年齢,10年\n35,1\n');
  expect(
    (await system.run(`filed-table import ${later} --id endowment-rates --holds premium-rates`)).version,
  ).toBe(2);

  const premium = String(3 * printed('premium-rates.csv', '35歳')[1]);
  const values = printed('cash-values.csv', '男性,10年,35歳')
    .slice(3, 13)
    .map((value) => String(3 * value));
  const quote = await system.run(`premium quote ${COVER}`);
  expect([quote.premium, ...quote.years.slice(1).map(({ cashValue }) => cashValue)]).toEqual([
    premium,
    ...values,
  ]);
  await expect(system.run(`premium quote ${COVER.replace('term 10', 'term 12')}`)).rejects.toThrow(
    'has no figure for: male, age 35, for 12 years',
  );

  await system.settled();
  await system.post('valuation-bases', {
    id: 'weak',
    name: 'Weak',
    rules: [{ mortality: content.basis.mortality, interest: 0.1 }],
  });
  const { policy } = await system.run(
    `policy issue --number FILED ${COVER} --mode annual --date 2024-02-15 --extra-per-thousand 2`,
  );
  expect(policy.premium).toBe(String(Math.round(11.3 * premium) + 6000));
  await system.settled();
  expect((await system.run('surrender quote FILED')).payout).toBe(values[0]);
  await closeMonth(system, '2025-01');
  expect(await resultsOf(system, await valuationOf(system, '2025-01'))).toMatchObject([
    { premiumReserve: values[0] },
  ]);
});

it('reports where a table differs from the formula, or skips an age', async () => {
  const rows = [30, 31, 33].map(
    (age) => `${age},${age === 31 ? 9999 : printed('premium-rates.csv', `${age}歳`)[1]}`,
  );
  const file = system.file('slip.csv', ['Age,10 years', ...rows].join('\n'));
  await system.run(
    `filed-table import ${file} --id slip --holds premium-rates --sex male --mode monthly --per 1000000`,
  );
  const product = {
    ...example('cash-values/filed-endowment.yaml'),
    id: 'slipped',
    filed: { premiumRates: [{ table: 'slip' }] },
  };
  const { review } = await system.post('products', product);
  expect(
    review.findings.filter(({ check }) => check === 'filed-table').map(({ message }) => message),
  ).toEqual([
    expect.stringMatching(/1 of 3 figures differ.* 9999 is filed .*\(male, age 31, for 10 years, monthly\)/),
    expect.stringContaining('Missing: male, age 32'),
  ]);
  const workbook = system.file('comparison.xlsx', '');
  await system.run(`product compare-filed slipped ${workbook}`);
  expect(fs.readFileSync(workbook).subarray(0, 2).toString()).toBe('PK');
  await expect(
    system.post('products', { ...product, filed: { cashValues: [{ table: 'slip' }] } }),
  ).rejects.toThrow('does not hold cash-values');
});

it('publishes a US product only if its cash values reach the minimum', async () => {
  const product = example('cash-values/us-whole-life.yaml');
  await expect(system.post('products', { ...product, cashValueBasis: { interest: 0.05 } })).rejects.toThrow(
    /below the nonforfeiture minimum in \d+ of the 2226 contracts/,
  );
  expect((await system.post('products', product)).version).toBe(1);
});
