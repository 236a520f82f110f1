import fs from 'node:fs';
import { referenceFile } from '../support/reference.ts';
import { describeWithKafka } from '../support/servers.ts';
import { csvRows } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const AMOUNTS = ['premium', 'cashValue', 'premiumReserve', 'unearnedPremium'];

async function valueLifelibBook(system) {
  const expected = csvRows(fs.readFileSync(referenceFile('cases/month-end-2024-12.csv')));
  await system.run(['table', 'import', referenceFile('data/mortality/t1465.xml'), '--id', 'jp2007-male']);
  await system.run(['table', 'import', referenceFile('data/mortality/t1466.xml'), '--id', 'jp2007-female']);
  await system.run('product publish examples/lifelib/product.yaml');
  await system.run('basis publish examples/lifelib/basis.yaml');
  const book = referenceFile('data/policies/lifelib-term-10000.xlsx');
  const { summary } = await system.run([
    'policy',
    'import',
    book,
    '--as-at',
    '2024-12-31',
    '--mapping',
    'examples/lifelib/mapping.yaml',
  ]);
  expect(summary).toMatchObject({
    rows: { bad: 0 },
    book: { inForce: 8202, ended: 1798 },
    layout: { unusedColumns: ['policy_count'] },
  });
  await system.run('month close 2024-12');
  const valuation = await system.run(`valuation export 2024-12 ${system.file('results.csv')}`);

  const results = new Map(
    csvRows(fs.readFileSync(system.file('results.csv'))).map((row) => [row.policy, row]),
  );
  expect(results.size).toBe(expected.length);
  expect(
    expected.filter((row) => AMOUNTS.some((name) => results.get(row.policy)?.[name] !== row[name])),
  ).toEqual([]);
  expect(valuation.byCurrency).toMatchObject([{ policies: 8202, premiumReserve: '50148135' }]);

  expect((await system.run('surrender quote 1 --date 2024-12-31')).cashValue).toBe(expected[0].cashValue);
  const token = await system.token();
  for (let from = 0; from < expected.length; from += 20) {
    const rows = expected.slice(from, from + 20);
    const quotes = await Promise.all(
      rows.map(({ policy }) =>
        system.get(`surrender-values/${policy}?date=2024-12-31&minVersion=1`, { token }),
      ),
    );
    expect(quotes.map(({ cashValue, components }) => [cashValue, components.unearnedPremium])).toEqual(
      rows.map((row) => [row.cashValue, row.unearnedPremium]),
    );
  }
}

it("values lifelib's book to the yen in one process", async () => {
  await valueLifelibBook(await startSystem());
});

describeWithKafka('over Kafka', () => {
  it("values lifelib's book to the yen in separate processes, with two reserving replicas", async () => {
    const services = ['pricing', 'policy', 'surrender', 'reserving', 'reserving'];
    await valueLifelibBook(await startSystem({ kafka: true, services, env: { HOKEN_SHARD_SIZE: '500' } }));
  });
});
