import { gzipSync } from 'node:zlib';
import { field, readTables } from '../index.ts';
import { fileOf, rowsOf, workbookParts, zipOf } from './files.fixture.ts';

const fields = { code: field.text({ required: true }), amount: field.decimal() };
const CSV = 'code,amount\nA,1\nB,2';
const read = async (bytes) => (await rowsOf(fileOf(bytes), fields)).map(({ values }) => values.amount);
const workbook = await zipOf(
  workbookParts({
    data: [
      ['code', 'amount'],
      ['A', 1],
      ['B', 2],
    ],
  }),
);

it.each([
  ['gzip', gzipSync(CSV)],
  ['a zip', await zipOf({ 'folder/book.csv': CSV, '__MACOSX/folder/._book.csv': 'x' })],
  ['a workbook in gzip', gzipSync(workbook)],
  ['a workbook in a zip', await zipOf({ 'book.xlsx': workbook })],
])('reads %s', async (_, bytes) => {
  expect(await read(bytes)).toEqual(['1', '2']);
});

const stored = await zipOf({ 'book.csv': CSV }, false);

it.each([
  ['several files', await zipOf({ 'a.csv': CSV, 'b.csv': CSV }), 'holds several files: "a.csv", "b.csv"'],
  ['gzip that is cut short', gzipSync(CSV).subarray(0, -6), 'damaged or cut short'],
  ['a changed digit', Buffer.from(stored.toString('latin1').replace('B,2', 'B,3'), 'latin1'), 'damaged'],
  ['gzip in gzip', gzipSync(gzipSync(CSV)), 'pack the file once'],
  ['nothing', gzipSync(''), 'is empty'],
])('refuses %s', async (_, bytes, cause) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});

it("holds an archive's content to the limit of its kind of file", async () => {
  await expect(readTables(fileOf(gzipSync(Buffer.alloc(17 * 2 ** 20, '0,0.1\n'))))).rejects.toThrow(
    'unpacks to over the limit of 16 MB',
  );
});
