import fs from 'node:fs';
import { CALCULATORS } from '#calculators';
import { calculatorReference } from '../../libs/calculators/reference.ts';
import { hoken, scratchFolder } from '../support/processes.ts';
import { csvRows, example, loadExampleTables } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

it('has a reference page that is up to date (npm run docs)', () => {
  expect(fs.readFileSync('docs/calculators.md', 'utf8')).toBe(calculatorReference(CALCULATORS));
});

it.each(CALCULATORS.map((calculator) => [calculator.name, calculator]))(
  'runs the example of %s, to its schema and to CSV',
  async (name, { output }) => {
    const file = `${scratchFolder()}/out.csv`;
    const { code, stdout, stderr } = await hoken(
      `calc ${name} examples/calculators/${name}.yaml --json --export ${file}`,
    );
    expect([code, stderr]).toEqual([0, '']);
    expect(output.parse(JSON.parse(stdout))).toEqual(JSON.parse(stdout));
    expect(csvRows(fs.readFileSync(file)).length).toBeGreaterThan(0);
  },
);

it('sends an input that names a catalogue table to the server', async () => {
  const system = await startSystem();
  await loadExampleTables(system);
  const input = example('calculators/policy-values.yaml');
  const named = system.file('input.json', {
    ...input,
    basis: { ...input.basis, mortality: { table: 'illustrative-male' } },
  });
  expect(await system.run(`calc policy-values ${named}`)).toEqual(
    await system.run('calc policy-values examples/calculators/policy-values.yaml'),
  );
  expect((await hoken(`calc policy-values ${named}`, {}, scratchFolder())).stderr).toContain(
    'names a product or table of the catalogue. No server is running',
  );
});
