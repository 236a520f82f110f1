import {
  fileOf,
  rowsOf,
  workbookOf,
  workbookParts,
  zipOf,
  type XlsxCell,
} from '../../files/files.fixture.ts';
import { field, openRecords } from '../../index.ts';

const fields = { code: field.text({ required: true }), date: field.date(), amount: field.decimal() };
const HEADER = ['code', 'date', 'amount'];
const read = async (...rows: XlsxCell[][]) => rowsOf(await workbookOf({ data: [HEADER, ...rows] }), fields);

it('reads a number as Excel shows it', async () => {
  expect(
    await read([
      { stored: 42, format: '"P-"000\\-00' },
      45_383,
      { stored: '1234.5600000000002', format: '[$$-409]#,##0.00;[Red]0' },
    ]),
  ).toEqual([
    {
      kind: 'record',
      row: 2,
      values: { code: 'P-000-42', date: '2024-04-01', amount: '1234.56' },
      currencyMarks: { amount: 'USD' },
    },
  ]);
});

it('joins the runs of inline text, without furigana', async () => {
  const xml =
    '<x:c t="inlineStr"><x:is><x:r><x:t>山</x:t></x:r><x:r><x:t>田</x:t></x:r><x:rPh><x:t>ヤマダ</x:t></x:rPh></x:is></x:c>';
  expect(await read([{ xml }])).toMatchObject([{ values: { code: '山田' } }]);
});

it.each<[string, XlsxCell[]]>([
  ['an error', [{ xml: '<c t="e"><v>#N/A</v></c>' }]],
  ['a formula that was never calculated', ['A', '', { xml: '<c><f>1+1</f></c>' }]],
  ['a code that Excel made a date', [{ stored: 45_383, format: 'd-mmm' }]],
  ['a code that Excel rounded', [{ stored: '1.23456789012346E+17' }]],
  ['a date in place of an amount', ['A', '', { stored: 45_383, format: 'yyyy/m/d' }]],
])('calls %s bad', async (_, cells) => {
  expect(await read(cells)).toMatchObject([{ kind: 'bad' }]);
});

it('refuses dates that Excel may have swapped', async () => {
  await expect(read(['A', { stored: 45_355, format: 'm/d/yyyy' }], ['B', '25/04/2024'])).rejects.toThrow(
    /swapped/,
  );
});

it('takes the one visible sheet that fits, and asks where there are two', async () => {
  const sheets = { notes: [['Read me']], april: [HEADER, ['A']], may: [HEADER, ['B']] };
  const both = await workbookOf(sheets);
  await expect(openRecords(both, fields)).rejects.toThrow(
    '"april", "may". Choose one with the sheet option (--sheet)',
  );
  await expect(openRecords(both, fields, { sheet: 'june' })).rejects.toThrow('no sheet "june"');
  expect(await rowsOf(both, fields, { sheet: 'May' })).toMatchObject([{ values: { code: 'B' } }]);
  expect((await openRecords(await workbookOf(sheets, { hidden: ['may'] }), fields)).layout.sheet).toBe(
    'april',
  );
});

it('notices a changed byte', async () => {
  const bytes = await zipOf(workbookParts({ data: [HEADER, ['A', '', 777_777]] }), false);
  bytes.write('8', bytes.indexOf('777777'));
  await expect(rowsOf(fileOf(bytes), fields)).rejects.toThrow(/checksum does not match/);
});
