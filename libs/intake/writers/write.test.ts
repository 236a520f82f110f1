import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import { fileOf, rowsOf } from '../files/files.fixture.ts';
import { field, writeSheet, writeWorkbook, type Cell, type Sheet } from '../index.ts';
import { xlsxBytes } from './xlsx.ts';

const sheetOf = (rows: Sheet['rows'], name = 'data'): Sheet => ({
  name,
  columns: [
    { header: '番号', kind: 'text' },
    { header: 'amount', kind: 'number' },
    { header: 'date', kind: 'date' },
  ],
  rows,
});
const fields = { code: field.text({ headers: ['番号'] }), amount: field.decimal(), date: field.date() };

async function partsOf(stream: Readable): Promise<Record<string, string>> {
  const zip = await yauzl.fromBufferPromise(await buffer(stream));
  const parts: Record<string, string> = {};
  for await (const entry of zip.eachEntry())
    parts[entry.fileName] = String(await buffer(await zip.openReadStreamPromise(entry)));
  return parts;
}

it('writes CSV that Excel opens as UTF-8, and in which no text runs as a formula', async () => {
  const rows = [
    [
      ['=1+1', '-5.10', '2024-04-01'],
      ['-5', '@x', null],
      ['a,"b"\nc', 0, undefined],
    ],
  ];
  expect(String(await buffer(writeSheet('csv', sheetOf(rows))))).toBe(
    `\uFEFF番号,amount,date\r\n'=1+1,-5.10,2024-04-01\r\n'-5,'@x,\r\n"a,""b""\nc",0,\r\n`,
  );
});

it('writes XLSX with typed cells under a frozen header', async () => {
  const parts = await partsOf(writeSheet('xlsx', sheetOf([[['=1+1\0', '-5.10', '2024-04-01']]])));
  const xml = parts['xl/worksheets/sheet1.xml'];
  expect(xml).toContain('state="frozen"');
  expect(xml).toMatch(/t="inlineStr"><is><t[^>]*>=1\+1_x0000_<.*<v>-5\.10<\/v>.*<v>45383<\/v>/);
});

it.each(['csv', 'xlsx'] as const)('reads back what it wrote as %s', async (format) => {
  const values = [
    { code: '007', amount: '12345678901234567.89', date: '1899-12-31' },
    { code: '+<山田> & _x0041_', amount: '-0.5', date: '2024-02-29' },
  ];
  const bytes = await buffer(writeSheet(format, sheetOf(values.map((row) => [Object.values(row)]))));
  expect(await rowsOf(fileOf(bytes), fields)).toMatchObject(values.map((row) => ({ values: row })));
});

it('continues a full sheet on another, under the same header', async () => {
  const bytes = xlsxBytes([sheetOf([[['A']], [['B'], ['C'], ['D']]])], 3);
  const file = fileOf(await buffer(Readable.from(bytes)));
  expect(await rowsOf(file, fields, { sheet: 'data' })).toMatchObject([
    { values: { code: 'A' } },
    { values: { code: 'B' } },
  ]);
  expect(await rowsOf(file, fields, { sheet: 'data (2)' })).toMatchObject([
    { row: 2, values: { code: 'C' } },
    { values: { code: 'D' } },
  ]);
});

it('gives sheets names that Excel accepts', async () => {
  const parts = await partsOf(writeWorkbook(['a/b', 'A:B', 'x'.repeat(40)].map((name) => sheetOf([], name))));
  expect(parts['xl/workbook.xml']?.match(/(?<=name=")[^"]+/g)).toEqual(['a b', 'A B (2)', 'x'.repeat(31)]);
});

describe.each(['csv', 'xlsx'] as const)('a %s stream', (format) => {
  it('fails when its rows do', async () => {
    async function* rows(): AsyncGenerator<Cell[][]> {
      yield [['A']];
      throw new Error('connection lost');
    }
    await expect(buffer(writeSheet(format, sheetOf(rows())))).rejects.toThrow('connection lost');
  });

  it('lets go of its rows when the reader leaves', async () => {
    await new Promise<void>((released) => {
      function* rows(): Generator<Cell[][]> {
        try {
          for (let batch = 0; ; batch++) {
            if (batch === 5) stream.destroy();
            yield Array.from({ length: 100 }, (_, at) => ['A', batch * at]);
          }
        } finally {
          released();
        }
      }
      const stream = writeSheet(format, sheetOf(rows())).resume();
    });
  });
});
