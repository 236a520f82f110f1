import { truncateSync } from 'node:fs';
import { fileOf, rowsOf, workbookOf, workbookParts, zipOf } from './files/files.fixture.ts';
import { checksumOf, field, LIMITS, readTables, type InputFile } from './index.ts';

const read = (file: InputFile) => rowsOf(file, { code: field.text({ required: true }) });

function fileOfSize(bytes: number): InputFile {
  const file = fileOf('code');
  truncateSync(file.path, bytes);
  return file;
}

it('refuses a file that is too large, without reading it', async () => {
  await expect(read(fileOfSize(LIMITS.fileBytes + 1))).rejects.toThrow('limit of 1024 MB');
  await expect(readTables(fileOfSize(LIMITS.tableFileBytes + 1))).rejects.toThrow('limit of 16 MB');
});

it.each([
  ['columns', ','.repeat(LIMITS.columns)],
  ['characters', 'x'.repeat(LIMITS.cellCharacters + 1)],
  ['characters', ','.repeat(2 * LIMITS.rowCharacters)],
])('refuses a row of too many %s', async (what, line) => {
  await expect(read(fileOf(['code', line]))).rejects.toThrow(new RegExp(`row 2.* limit of \\d+ ${what}`));
});

it('refuses too many rows', async () => {
  const parts = workbookParts({ data: [['code'], ['A']] });
  parts['xl/sheet0.xml'] = parts['xl/sheet0.xml']?.replace('</row><row>', '</row><row r="6000000">') ?? '';
  await expect(read(fileOf(await zipOf(parts)))).rejects.toThrow('limit of 5000000 rows');
});

it('refuses a workbook that expands too far', async () => {
  await expect(read(await workbookOf({ data: [[' '.repeat(4_000_000)]] }))).rejects.toThrow('expands beyond');
});

it('refuses deep XML, and expands no entity', async () => {
  await expect(readTables(fileOf(`<XTbML>${'<Axis>'.repeat(100)}`))).rejects.toThrow('limit of 32 levels');
  await expect(readTables(fileOf('<!DOCTYPE x [<!ENTITY a "b">]><XTbML>&a;</XTbML>'))).rejects.toThrow(
    'DOCTYPE',
  );
});

it.each([
  ['', /empty/],
  ['%PDF-1.7', /a PDF/],
  ['<!DOCTYPE html><html>', /a web page/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
])('says what %j is instead', async (content, message) => {
  await expect(read(fileOf(content))).rejects.toThrow(message);
});

it('refuses a file that is not there', async () => {
  await expect(read({ name: 'a.csv', path: `${fileOf('').path}.gone` })).rejects.toThrow(
    'a.csv: There is no such file',
  );
});

it('takes the SHA-256 of a file', async () => {
  expect(await checksumOf(fileOf('abc'))).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  );
});
