import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { readTables } from '#intake';
import { referenceFile } from '../support/reference.ts';

const { input, expect: figures } = JSON.parse(
  fs.readFileSync(referenceFile('cases/next/policy-values.json'), 'utf8'),
).find(({ name }) => name === 'decreasing-term');

it.each(Object.entries(figures))(
  'gives the %s of a separate implementation',
  async (path, [wanted, tolerance]) => {
    const { file } = input.basis.mortality;
    const [{ table }] = await readTables({ name: file, path: referenceFile(file) });
    const output = CALCULATORS.find(({ name }) => name === 'policy-values').calculate({
      ...input,
      basis: { ...input.basis, mortality: table },
    });
    expect(Math.abs(path.split('.').reduce((value, key) => value[key], output) - wanted)).toBeLessThanOrEqual(
      tolerance,
    );
  },
);
