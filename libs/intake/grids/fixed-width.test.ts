import iconv from 'iconv-lite';
import { fileOf } from '../files/files.fixture.ts';
import { readChecked } from '../records/records.fixture.ts';

const LAYOUT = {
  length: 30,
  skip: ['H'],
  columns: [
    { name: 'policyNumber', start: 2, width: 6 },
    { name: '性別', width: 2 },
    { name: '契約日', width: 7 },
    { name: '保険金額(千円)', width: 6 },
    { name: 'premium', width: 6, decimals: 2 },
  ],
  trailer: {
    startsWith: 'T',
    columns: [
      { name: 'count', start: 2, width: 4 },
      { name: 'premium', width: 8 },
    ],
  },
};
const LINES = [
  'H20240430'.padEnd(30),
  'DP1    男5060401010000012345  ',
  'DP2    女4310430000500000100  ',
  'T000200012445'.padEnd(30),
];
const RECORDS = [
  { policyNumber: 'P1', sex: 'male', issueDate: '2024-04-01', sumAssured: '10000000', premium: '123.45' },
  { policyNumber: 'P2', sex: 'female', issueDate: '2019-04-30', sumAssured: '500000', premium: '1' },
];
const read = (text, encoding = 'shift_jis', layout = {}) =>
  readChecked(fileOf(iconv.encode(text, encoding)), { fixedWidth: { ...LAYOUT, ...layout } });

it.each([
  ['CRLF', LINES.join('\r\n') + '\r\n\x1a'],
  ['a bare CR', LINES.join('\r')],
  ['no line ends', LINES.join('')],
  ['trimmed lines', LINES.map((line) => line.trimEnd()).join('\n')],
])('reads Shift_JIS by its bytes, with %s', async (_, text) => {
  expect(await read(text)).toEqual({ records: RECORDS, faults: [], warnings: [] });
});

it('reads a file that was converted to UTF-8 only in the measure that it was laid out in', async () => {
  const text = LINES.join('\n');
  expect((await read(text, 'utf-8', { measure: 'half-widths' })).records).toEqual(RECORDS);
  for (const measure of ['bytes', 'characters'])
    expect(await read(text, 'utf-8', { measure })).toMatchObject({ records: [], faults: { length: 2 } });
});

it('does not read a number that is cut short', async () => {
  const { faults } = await read(LINES[1].slice(0, -4), 'shift_jis', { trailer: undefined });
  expect(faults).toEqual([expect.stringContaining('The line is 26 long, where the layout has 30')]);
});

it.each([
  [LINES.slice(0, -1), 'does not end with a trailer that starts "T"'],
  [LINES.toSpliced(1, 1), 'row 3, premium: The file says "00012445", but "premium" adds up to 1'],
  [LINES.with(3, 'T000300012445'), 'The file says "0003", but there are 2 rows'],
])('checks the trailer (%#)', async (lines, cause) => {
  await expect(read(lines.join('\n'))).rejects.toThrow(cause);
});
