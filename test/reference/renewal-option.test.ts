import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { readTables } from '#intake';
import { referenceFile } from '../support/reference.ts';

const CASES = JSON.parse(fs.readFileSync(referenceFile('cases/renewal-option.json'), 'utf8'));

async function calculate({ mortality: { file, ...mortality }, ...input }) {
  const [{ table }] = file ? await readTables({ name: file, path: referenceFile(file) }) : [{}];
  return CALCULATORS.find(({ name }) => name === 'renewal-option').calculate({
    ...input,
    mortality: { ...table, ...mortality },
  });
}

it.each(CASES)(
  'prices the case $name',
  async ({
    input,
    expect: {
      price: [wanted, tolerance],
    },
  }) => {
    expect(Math.abs((await calculate(input)).price - wanted)).toBeLessThanOrEqual(tolerance);
  },
);

it('gives the published yearly costs of guaranteeing mortality', async () => {
  const { years } = await calculate({ ...CASES[0].input, up: 1.03, coupled: true });
  // To the last published digit: the crude rates behind them are not published.
  for (const [year, percent] of [0, 2.5, 4.1, 6.2, 7.9, 9.8, 11.6, 13.4, 15.2, 17].entries())
    expect(Math.abs(100 * years[year].guaranteeCost - percent)).toBeLessThan(0.1);
});
