import fs from 'node:fs';
import { field, openRecords } from '#intake';
import { fileOf } from '../../libs/intake/files/files.fixture.ts';
import { until } from '../support/servers.ts';
import { SAVINGS, SAVINGS_BASIS, closeMonth, importBook, publish, valuationOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

// With no deaths, interest or loadings, 1,200,000 over 10 years costs 120,000 a year, and holds as much after the first.
const HEADER =
  '証券番号,主特区分,商品コード,契約日,性別,契約年齢,保険金額,保険期間,払方,保険料,解約返戻金,責任準備金';
const main = (number, figures, product = 'savings') =>
  `${number},主契約,${product},2024/1/1,女,30,1200000,10,年払,${figures}`;
const rider = (number, figures) => `${number},特約,extra,,,,500000,5,,${figures}`;
const RIGHT = '120000,120000,120000';
const BOOK = [
  main('AGREES', RIGHT),
  main('COVERS', RIGHT),
  rider('COVERS', '100000,100000,99999'),
  main('WHOLE', '120000,220000,220000'),
  rider('WHOLE', '100000,,'),
  main('MONTH', '120000,110000,110000'),
  main('RATE', '123457,120000,120'),
  main('NONE', ',,'),
  main('UNRULED', RIGHT, 'unruled'),
  main('RAN-OUT', RIGHT).replace('2024/1/1', '2014/1/1'),
];

let system;
const load = async (rows, asAt = '2024-12-31') => {
  const job = await importBook(system, [HEADER, ...rows].join('\n'), { asAt });
  expect(job.status).toBe('applied');
  await system.settled();
  return job.summary;
};

beforeAll(async () => {
  system = await startSystem();
  await publish(system, SAVINGS, { ...SAVINGS, id: 'extra' }, { ...SAVINGS, id: 'unruled' });
  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [{ ...SAVINGS.basis, products: ['savings', 'extra'] }],
  });
  await load([main('STALE', '120000,110000,110000')], '2024-11-30');
  await load(BOOK);
  await closeMonth(system, '2024-12', { despiteCautions: true });
  await valuationOf(system, '2024-12');
});

async function reconcile(options = '') {
  const { code, stdout } = await system.hoken(`valuation reconcile 2024-12 --json ${options}`.trim());
  return { code, ...JSON.parse(stdout) };
}

async function sheetRows(file, sheet, ...headers) {
  const fields = Object.fromEntries(headers.map((header) => [header, field.text()]));
  const records = await openRecords(fileOf(fs.readFileSync(file), 'out.xlsx'), fields, { sheet });
  return (await Array.fromAsync(records.batches()))
    .flat()
    .map(({ values }) => headers.map((header) => values[header]).join(' | '));
}

it('accounts for every policy, and gives each difference a cause in a workbook', async () => {
  const file = system.file('out.xlsx');
  const done = await reconcile(file);
  expect(done).toMatchObject({ code: 1, policies: { inForce: 8, agreed: 2, differing: 3, notCompared: 3 } });
  expect(done.notCompared.map(({ reason, count }) => [reason, count])).toEqual([
    ['no-figures', 1],
    ['other-date', 1],
    ['exception', 1],
    ['not-valued', 1],
  ]);
  expect(done.byProduct).toContainEqual({
    product: 'savings',
    currency: 'JPY',
    figure: 'reserve',
    compared: 5,
    differing: 2,
    old: '570120',
    hoken: '700000',
    difference: '129880',
    grossDifference: '129880',
  });
  expect(
    await sheetRows(file, 'Differences', 'Policy', 'Cover', 'Figure', 'Difference', 'Likely cause'),
  ).toEqual([
    'COVERS | extra | Reserve | 1 | Rounding',
    "MONTH | main | Cash value | 10000 | A month's duration",
    "MONTH | main | Reserve | 10000 | A month's duration",
    'RATE | main | Reserve | 119880 | A power of ten, as from a wrong unit',
    'RATE | main | Premium | -3457 | Unexplained',
  ]);
  expect(await sheetRows(file, 'Not compared', 'Policy', 'Reason', 'Detail')).toEqual([
    expect.stringMatching(/^NONE/),
    expect.stringMatching(/^RAN-OUT . Only the old system/),
    expect.stringMatching(/^STALE.*2024-11-30/),
    expect.stringMatching(/^UNRULED.*"unruled"/),
  ]);

  await system.hoken(`valuation reconcile 2024-12 ${system.file('ja.xlsx')} --lang ja`);
  expect(await sheetRows(system.file('ja.xlsx'), '原因別', '照合項目', '推定原因', '差額')).toContain(
    '責任準備金 | 端数処理 | 1',
  );
});

it('takes tolerances and corrected figures, which make no version, and can be sent again', async () => {
  expect((await reconcile('--tolerance 1 --relative-tolerance 0.1')).policies.differing).toBe(1);
  expect((await load([main('MONTH', RIGHT)])).changes).toMatchObject({ unchanged: 1 });
  expect((await reconcile()).policies.differing).toBe(2);

  await system.sql('reserving', 'DELETE FROM old_figures');
  expect((await reconcile()).policies.notCompared).toBe(8);
  const { id } = await system.post('policy/republications', {});
  await until(async () => (await system.get(`policy/republications/${id}`)).finished, 'the republication');
  await system.settled();
  expect((await reconcile()).policies).toMatchObject({ agreed: 3, differing: 2 });
});
