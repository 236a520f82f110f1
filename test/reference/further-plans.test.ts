import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { readTables } from '#intake';
import { referenceFile } from '../support/reference.ts';

const cases = JSON.parse(fs.readFileSync(referenceFile('cases/next/policy-values.json'), 'utf8'));

it.each(cases)('gives $name the figures of a separate implementation', async ({ input, expect: figures }) => {
  const { file } = input.basis.mortality;
  const [{ table }] = await readTables({ name: file, path: referenceFile(file) });
  const output = CALCULATORS.find(({ name }) => name === 'policy-values').calculate({
    ...input,
    basis: { ...input.basis, mortality: table },
  });
  for (const [path, [wanted, tolerance]] of Object.entries(figures))
    expect(Math.abs(path.split('.').reduce((value, key) => value[key], output) - wanted)).toBeLessThanOrEqual(
      tolerance,
    );
});
