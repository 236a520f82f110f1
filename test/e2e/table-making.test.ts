import { example, loadExampleTables } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let system;
beforeAll(async () => {
  system = await startSystem({ services: ['pricing'] });
});

const { experience, ...method } = example('calculators/graduation.yaml');
const ratesOf = ({ ages }) => ages.map(({ rate }) => expect.closeTo(rate, 9));
const graduateFrom = (rows) => [
  ...['table', 'make', 'graduation', system.file('study.json', method), '--id', 'study'],
  ...['--experience', system.file('deaths.csv', ['Age,Exposure,Deaths', ...rows].join('\n'))],
];

it('saves a table graduated from a CSV file to the catalogue', async () => {
  const saved = await system.run(
    graduateFrom(experience.map(({ age, exposure, deaths }) => `${age},${exposure},${deaths}`)),
  );
  expect(saved.content).toMatchObject({
    startAge: 40,
    rates: ratesOf(await system.run('calc graduation examples/calculators/graduation.yaml')),
    closed: true,
    source: { fileName: 'study.csv', sha256: expect.stringMatching(/^[\da-f]{64}$/) },
  });
});

it('names the row of the experience that it cannot read', async () => {
  const { code, stderr } = await system.hoken(graduateFrom(['40,1000,2', '41,1000,some']));
  expect(code).not.toBe(0);
  expect(stderr).toContain('deaths.csv row 3, Deaths');
});

it("saves an annuitants' table made from one in the catalogue", async () => {
  await loadExampleTables(system);
  const file = 'examples/calculators/annuitant-table.yaml';
  const saved = await system.run(
    `table make annuitant-table ${file} --base illustrative-male --id annuitants`,
  );
  expect(saved.content).toMatchObject({
    startAge: 55,
    rates: ratesOf(await system.run(`calc annuitant-table ${file}`)),
  });
});
