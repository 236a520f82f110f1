import fc from 'fast-check';
import { calendarDate, lastDayOf, monthAfter, monthOf, monthsBegun } from '#actuarial';
import { sentence } from '#errors';
import { openRecords } from '#intake';
import { fileOf } from '../../../../libs/intake/files/files.fixture.ts';
import { withIssueDates } from './elapsed-months.ts';
import { EXTRACT_CHECKS, EXTRACT_FIELDS } from './extract-fields.ts';

const MAPPING = { columns: { elapsedMonths: 'duration' } };

const open = (headers, cells, mapping) =>
  openRecords(
    fileOf([`policy,product,sex,face amount,${headers}`, `P1,term,M,1000,${cells}`]),
    EXTRACT_FIELDS,
    mapping,
    EXTRACT_CHECKS,
  );

async function lineOf(cells, asAt = '2024-12-31', headers = 'duration', mapping = {}) {
  const records = await open(headers, cells, { ...MAPPING, ...mapping });
  const [[line]] = await Array.fromAsync(withIssueDates(records, asAt).batches());
  return line;
}

it('derives a day with that many months begun, and the same day at a later month-end', async () => {
  const day = fc
    .tuple(
      fc.integer({ min: 2000, max: 2040 }),
      fc.integer({ min: 1, max: 12 }),
      fc.integer({ min: 1, max: 31 }),
    )
    .map(
      ([year, month, date]) =>
        calendarDate(year, month, date) ?? lastDayOf(monthAfter(`${year}-01`, month - 1)),
    );
  await fc.assert(
    fc.asyncProperty(day, fc.integer({ min: 1, max: 900 }), fc.nat(30), async (asAt, months, later) => {
      const { issueDate } = (await lineOf(months, asAt)).values;
      expect(monthsBegun(issueDate, asAt)).toBe(months);
      const next = await lineOf(months + later, lastDayOf(monthAfter(monthOf(asAt), later)));
      expect(next.values.issueDate).toBe(issueDate);
    }),
    { seed: 1, numRuns: 30 },
  );
});

it.each([
  ['0', /from 1, in the month of issue/],
  ['-3', /from 1, in the month of issue/],
  ['20220901', /to 1800/],
  ['2.5', /whole number/],
  ['', /is required/],
])('makes "%s" a bad row', async (cell, cause) => {
  const { faults } = await lineOf(cell);
  expect(faults).toMatchObject([{ column: 'duration' }]);
  expect(sentence(faults[0].message, 'en')).toMatch(cause);
});

it('is never read by its header alone, and leaves a file with issue dates as it was', async () => {
  await expect(open('elapsedMonths', 28, {})).rejects.toThrow('no column for issueDate');
  const { layout } = await open('issue date,elapsed months', '2022-09-14,27', {});
  expect(layout.unusedColumns).toEqual(['elapsed months']);
});

it('does not take the place of issue dates that are given, until they are set aside', async () => {
  const both = ['28,2022-09-14', '2024-12-31', 'duration,契約日'] as const;
  await expect(lineOf(...both)).rejects.toThrow('issue dates in the column "契約日"');
  await expect(lineOf(...both, { defaults: { issueDate: '2020-01-01' } })).rejects.toThrow('gives both');
  expect((await lineOf(...both, { ignore: ['契約日'] })).values.issueDate).toBe('2022-09-01');
});
