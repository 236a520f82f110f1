import { readChecked } from './records.fixture.ts';

const HEADER = '証券番号,契約日,性別,保険金額,保険料';
const [A, B, C] = ['A,2024/4/1,男,1000000,1200', 'B,2024/4/1,女,2000000,2300', 'C,2024/4/1,男,4000000,4500'];

describe.each([
  '合計,,,7000000,8000',
  '合計,3件,,,',
  'Total,,,"7,000,000",',
  '合計(千円),,,7000,',
  '合計,,,700万円,',
  'Total,7000000',
  'Total: 7000000',
  '"合計 3件 7,000,000円"',
  '件数,3',
  '出力件数:3件',
  '契約数 3',
  '※総合計※,,,7000000,',
  '総保険金額 7000000円',
  '(3 行処理されました)',
  'Record count: 3',
  'TRAILER,20240430,000003,7000000',
  'T,3',
  '以上 3件',
  '(3 rows affected)',
  'End of report - 3 records',
])('%s', (total) => {
  it('passes where it agrees', async () => {
    expect(await readChecked([HEADER, A, B, C, total])).toMatchObject({
      records: { length: 3 },
      faults: [],
      warnings: [],
    });
  });

  it('refuses a file that has lost a row, or repeats one', async () => {
    await expect(readChecked([HEADER, A, C, total])).rejects.toThrow(/row 4.*: The file says/);
    await expect(readChecked([HEADER, A, B, B, C, total])).rejects.toThrow(/row 6.*: The file says/);
  });
});

it('gives both figures', async () => {
  await expect(readChecked([HEADER, A, '合計,,,1000001,'])).rejects.toThrow(
    'in.csv row 3, 保険金額: The file says "1000001", but "保険金額" adds up to 1000000.',
  );
});

it('checks a count above the header, and subtotals above or below their rows', async () => {
  const [first, second] = ['小計,,,3000000,', '小計,,,4000000,'];
  for (const rows of [
    [A, B, first, C, second],
    [first, A, B, second, C],
  ])
    expect(await readChecked(['件数: 3', HEADER, ...rows, '総計,,,7000000,'])).toMatchObject({
      warnings: [],
    });
  await expect(readChecked([HEADER, A, first, C, second])).rejects.toThrow('row 3');
  await expect(readChecked(['件数: 3', HEADER, A, B])).rejects.toThrow('row 1');
});

it.each([
  [[HEADER, A, B, C, '男性合計,,,5000000,'], []],
  [[HEADER, A, B, C, '東京支社合計,,,6000000,'], [expect.stringContaining('a total of some of the rows')]],
  [
    [HEADER, A, B.replace('2000000', '?'), C, '合計,,,7000000,'],
    [expect.stringContaining('bad rows may explain')],
  ],
  [
    [HEADER.replace('保険料', '保険料(千円)'), A, B, C, '合計,,,,8001'],
    [expect.stringContaining('Rounding')],
  ],
])('only warns of a total that it cannot know (%#)', async (lines, warnings) => {
  expect((await readChecked(lines)).warnings).toEqual(warnings);
});

it('knows a total with no label only by its agreeing', async () => {
  expect(await readChecked([HEADER, A, B, ',,,3000000,3500'])).toMatchObject({
    records: { length: 2 },
    faults: [],
  });
  expect((await readChecked([HEADER, A, B, ',,,3000000,3501'])).faults).not.toEqual([]);
});

it('passes over a title that comes again with the next page number', async () => {
  const lines = ['保有契約一覧 1頁', HEADER, A, '\f保有契約一覧 2頁', HEADER, B];
  expect(await readChecked(lines)).toMatchObject({ records: { length: 2 }, faults: [] });
});
