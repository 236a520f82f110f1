import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '#errors';
import { fileOf, workbookParts, zipOf, type XlsxCell } from '../files/files.fixture.ts';
import { FIELDS, readChecked } from './records.fixture.ts';

const policy = fc.record({
  serial: fc.nat(999_999),
  // From Heisei's first day, counting from 1970.
  day: fc.integer({ min: 6947, max: 22_000 }),
  sex: fc.constantFrom('male', 'female'),
  tenThousands: fc.integer({ min: 1, max: 30_000 }),
  cents: fc.nat(99_999_999),
  term: fc.oneof(
    fc.record({ count: fc.integer({ min: 1, max: 90 }), unit: fc.constantFrom('years', 'age') }),
    fc.constant({ unit: 'life' }),
  ),
});
type Policy = typeof policy extends fc.Arbitrary<infer Value> ? Value : never;

/** 25 December 2023, which settles the order of day and month, and amounts that settle the decimal mark. */
const WITNESS: Policy = {
  serial: 7,
  day: 19_716,
  sex: 'male',
  tenThousands: 100,
  cents: 150,
  term: { unit: 'life' },
};

const isoOf = (day: number): string => new Date(day * 86_400_000).toISOString().slice(0, 10);
const localDate = (locale: string, options?: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options });
  return (day: number): string => format.format(day * 86_400_000);
};
const localNumber = (locale: string) => (amount: number) => amount.toLocaleString(locale).replace(/\s/g, ' ');
const fullWidth = (text: string): string =>
  text.replace(/[!-~]/g, (mark) => String.fromCharCode(mark.charCodeAt(0) + 0xfee0));
const ERA = 'ja-JP-u-ca-japanese';

const eraDigits = (day: number): string => {
  const [year, ...rest] = isoOf(day).split('-');
  const isReiwa = isoOf(day) >= '2019-05-01';
  return (
    (isReiwa ? '5' : '4') + String(Number(year) - (isReiwa ? 2018 : 1988)).padStart(2, '0') + rest.join('')
  );
};

const western = fc.record({
  headers: fc.constantFrom(Object.keys(FIELDS), [
    'Policy Number',
    'ISSUE_DATE',
    ' Sex ',
    'sum-assured',
    'Premium',
    'Term',
  ]),
  date: fc.constantFrom(
    isoOf,
    localDate('en-US'),
    localDate('en-GB'),
    localDate('de-DE'),
    localDate('en-US', { dateStyle: 'medium' }),
  ),
  amount: fc.constantFrom(
    String,
    localNumber('en-US'),
    localNumber('de-DE'),
    localNumber('fr-FR'),
    (amount: number) => `$${localNumber('en-US')(amount)}`,
  ),
  term: fc.constant(
    ({ count, unit }) => ({ years: `${count} years`, age: `to age ${count}`, life: 'Whole life' })[unit],
  ),
  sexes: fc.constant({ male: 'm', female: 'Female' }),
  widen: fc.constant(String),
  asides: fc.constant(['Société Générale, in force', 'Total', 'Generated on 1 April 2024']),
  thousands: fc.constant({
    word: 'thousands',
    note: 'Note: sum assured in thousands',
    general: 'Amounts in thousands',
  }),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
});
const japanese = fc.record({
  headers: fc.constant(['証券番号', '契約日', '性　別', '保険金額', '保険料', '保険期間']),
  date: fc.constantFrom(
    localDate('ja-JP'),
    localDate(ERA, { dateStyle: 'long' }),
    localDate(ERA, { dateStyle: 'short' }),
    (day: number) => isoOf(day).replaceAll('-', ''),
    eraDigits,
  ),
  amount: fc.constantFrom(
    localNumber('ja-JP'),
    (amount: number) => `¥${localNumber('ja-JP')(amount)}`,
    (amount: number) => (amount > 0 && amount % 10_000 === 0 ? `${amount / 10_000}万` : `${amount}円`),
  ),
  term: fc.constant(
    ({ count, unit }) => ({ years: `${count}年`, age: `${count}歳満了`, life: '終身' })[unit],
  ),
  sexes: fc.constant({ male: '男', female: '女' }),
  widen: fc.constantFrom(String, fullWidth),
  asides: fc.constant(['保有契約一覧', '合計', '※以上は見本です']),
  thousands: fc.constant({ word: '千円', note: '※保険金額は千円単位', general: '（単位：千円）' }),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'shift_jis', 'euc-jp'),
});
const layout = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  addBOM: fc.boolean(),
  hasAsides: fc.boolean(),
  container: fc.constantFrom('csv', 'csv', 'csv', 'xlsx-text', 'xlsx-1900', 'xlsx-1904'),
  packing: fc.constantFrom('none', 'none', 'gzip', 'zip'),
  unitIn: fc.constantFrom('none', 'none', 'header', 'second row', 'title', 'footer'),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
});

/** `spoil` changes the rows of data after their total has been taken. */
async function written(book: Policy[], form, how, spoil = (rows) => rows) {
  const { delimiter, newline, addBOM, hasAsides, container, packing, unitIn, order } = how;
  const epoch1904 = container === 'xlsx-1904';
  const isTyped = container.startsWith('xlsx-19');
  const sumOf = (tenThousands: number): XlsxCell => {
    if (isTyped) return tenThousands * (unitIn === 'none' ? 10_000 : 10);
    return form.widen(unitIn === 'none' ? form.amount(tenThousands * 10_000) : String(tenThousands * 10));
  };
  const cellsOf = ({ serial, day, sex, tenThousands, cents, term }: Policy): XlsxCell[] => [
    isTyped ? { stored: serial, format: '00000000' } : form.widen(String(serial).padStart(8, '0')),
    isTyped
      ? { stored: day + (epoch1904 ? 24_107 : 25_569), format: '[$-411]ge\\.m\\.d;@' }
      : form.widen(form.date(day)),
    form.sexes[sex],
    sumOf(tenThousands),
    isTyped
      ? { stored: (cents * 0.01).toPrecision(17), format: '#,##0.00' }
      : form.widen(form.amount(cents / 100)),
    form.widen(form.term(term)),
  ];

  const { word, note, general } = form.thousands;
  const [title, total, footer] = form.asides;
  const ordered = (cells: XlsxCell[]): XlsxCell[] => order.map((at) => cells[at] ?? '');
  const totals = ordered(['', '', '', sumOf(book.reduce((sum, { tenThousands }) => sum + tenThousands, 0))]);
  const rows = [
    ...(hasAsides ? [[title], []] : []),
    ...(unitIn === 'title' ? [[note]] : []),
    ordered(
      form.headers.map((header, at) => (at === 3 && unitIn === 'header' ? `${header}(${word})` : header)),
    ),
    ...(unitIn === 'second row' ? [ordered(['', '', '', `(${word})`])] : []),
    ...spoil(book.map(cellsOf)).map(ordered),
    ...(hasAsides ? [[], order[0] === 3 ? [total, totals[0]] : totals.with(0, total), [footer]] : []),
    ...({ footer: [[note]], 'general footer': [[general]] }[unitIn] ?? []),
  ];
  const quoted = (cell: XlsxCell): XlsxCell => (String(cell).includes(delimiter) ? `"${cell}"` : cell);
  const text = rows.map((cells) => cells.map(quoted).join(delimiter) + newline).join('');
  const bytes =
    container === 'csv'
      ? iconv.encode(text, form.encoding, { addBOM })
      : await zipOf(workbookParts({ book: rows }, { epoch1904 }));
  return fileOf(
    packing === 'zip' ? await zipOf({ book: bytes }) : packing === 'gzip' ? gzipSync(bytes) : bytes,
  );
}

const recordOf = ({ serial, day, sex, tenThousands, cents, term }: Policy) => ({
  policyNumber: String(serial).padStart(8, '0'),
  issueDate: isoOf(day),
  sex,
  sumAssured: `${tenThousands}0000`,
  premium: String(cents / 100),
  term,
});

it('reads back the same policies, however they were written', async () => {
  const property = fc.asyncProperty(
    fc.array(policy, { maxLength: 12 }),
    fc.oneof(western, japanese),
    layout,
    async (others, form, how) => {
      const book = [...others, WITNESS];
      expect(await readChecked(await written(book, form, how))).toEqual({
        records: book.map(recordOf),
        faults: [],
        warnings: [],
      });
    },
  );
  await fc.assert(property, { seed: 20_240_401, numRuns: 400 });
});

describe('a file is read right or refused, never read as something else', () => {
  const SHORT_DATES = [
    (day: number) => String(day + 25_569),
    (day: number) => String(Number(eraDigits(day).slice(1))),
    (day: number) => String(Number(isoOf(day).replace(/^..(..)-(..)-(..)$/, '$2$3$1'))),
    (day: number) => String(Number(isoOf(day).replace(/^..(..)-(..)-(..)$/, '$3$2$1'))),
  ];
  const book = fc.array(policy, { minLength: 1, maxLength: 6 });

  /** Says whether it was read. A bad row refuses a file too. */
  async function isRightOrRefused(policies: Policy[], file): Promise<boolean> {
    const result = await readChecked(file).catch((error) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    if (!result || result.faults.length > 0) return false;
    expect(result.records).toEqual(policies.map(recordOf));
    return true;
  }

  it('where nothing settles its dates, numbers or units', async () => {
    const outcomes = new Set();
    const property = fc.asyncProperty(
      book,
      fc.oneof(western, japanese),
      layout,
      fc.option(fc.constantFrom(...SHORT_DATES), { freq: 2 }),
      fc.constantFrom(null, null, null, 'general footer'),
      async (policies, form, how, date, unitIn) => {
        const file = await written(
          policies,
          { ...form, date: date ?? form.date },
          { ...how, unitIn: unitIn ?? how.unitIn },
        );
        outcomes.add(await isRightOrRefused(policies, file));
      },
    );
    await fc.assert(property, { seed: 20_240_402, numRuns: 400 });
    expect(outcomes).toEqual(new Set([true, false]));
  });

  it('where a row above its total is lost or repeated', async () => {
    const spoil = fc.constantFrom(
      (rows) => rows.slice(1),
      (rows) => [rows[0], ...rows],
    );
    const property = fc.asyncProperty(
      book,
      fc.oneof(western, japanese),
      layout,
      spoil,
      async (others, form, how, change) => {
        const policies = [...others, WITNESS];
        expect(
          await isRightOrRefused(
            policies,
            await written(policies, form, { ...how, hasAsides: true }, change),
          ),
        ).toBe(false);
      },
    );
    await fc.assert(property, { seed: 20_240_403, numRuns: 150 });
  });
});
