import fs from 'node:fs';
import { parse } from 'yaml';

export const exampleProduct = (id) => parse(fs.readFileSync(`examples/products/${id}.yaml`, 'utf8'));

export function exampleTables(id) {
  const rows = fs
    .readFileSync(`examples/tables/${id}.csv`, 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(',').map(Number));
  return { startAge: rows[0][0], rates: rows.map(([, rate]) => rate) };
}

export const WHOLE_LIFE = {
  product: exampleProduct('whole-life'),
  issueAge: 45,
  payingYears: 15,
  sumAssured: '10000000',
  mortality: { table: 'illustrative-male', multiplier: 0.8 },
  earnedRate: 0.02,
  discountRate: 0.05,
  expenses: { acquisitionPerSum: 0.03, perPolicy: '8000', perPremium: 0.04 },
  lapses: { rates: [0.05] },
};
