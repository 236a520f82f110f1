import fc from 'fast-check';
import iconv from 'iconv-lite';
import { fileOf, rowsOf, workbookOf, type XlsxCell } from '../files/files.fixture.ts';
import { field, type InputFile } from '../index.ts';

const fields = {
  policyNumber: field.text({ headers: ['証券番号'], required: true }),
  issueDate: field.date({ headers: ['契約日'], required: true }),
  sex: field.choice({ male: ['M', '男'], female: ['F', '女'] }, { headers: ['性別'] }),
  sumAssured: field.decimal({ headers: ['保険金額'] }),
  premium: field.decimal({ headers: ['保険料'] }),
};

const policy = fc.record({
  serial: fc.nat(999_999),
  // From Heisei's first day, counting from 1970.
  day: fc.integer({ min: 6947, max: 22_000 }),
  sex: fc.constantFrom('male', 'female'),
  tenThousands: fc.integer({ min: 1, max: 30_000 }),
  cents: fc.nat(99_999_999),
});
type Policy = typeof policy extends fc.Arbitrary<infer Value> ? Value : never;

/** 25 December 2023, which settles the order of day and month, and amounts that settle the decimal mark. */
const WITNESS: Policy = { serial: 7, day: 19_716, sex: 'male', tenThousands: 100, cents: 150 };

const isoOf = (day: number): string => new Date(day * 86_400_000).toISOString().slice(0, 10);
const localDate = (locale: string, options?: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options });
  return (day: number): string => format.format(day * 86_400_000);
};
const localNumber = (locale: string) => (amount: number) => amount.toLocaleString(locale).replace(/\s/g, ' ');
const fullWidth = (text: string): string =>
  text.replace(/[!-~]/g, (mark) => String.fromCharCode(mark.charCodeAt(0) + 0xfee0));
const ERA = 'ja-JP-u-ca-japanese';

const western = fc.record({
  headers: fc.constantFrom(Object.keys(fields), [
    'Policy Number',
    'ISSUE_DATE',
    ' Sex ',
    'sum-assured',
    'Premium',
  ]),
  date: fc.constantFrom(
    isoOf,
    localDate('en-US'),
    localDate('en-GB'),
    localDate('de-DE'),
    localDate('en-US', { dateStyle: 'medium' }),
    (day: number) => String(day + 25_569),
  ),
  amount: fc.constantFrom(
    String,
    localNumber('en-US'),
    localNumber('de-DE'),
    localNumber('fr-FR'),
    (amount: number) => `$${localNumber('en-US')(amount)}`,
  ),
  sexes: fc.constant({ male: 'm', female: 'Female' }),
  widen: fc.constant(String),
  asides: fc.constant(['Société Générale, in force', 'Total', 'Generated on 1 April 2024']),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
});
const japanese = fc.record({
  headers: fc.constant(['証券番号', '契約日', '性　別', '保険金額', '保険料']),
  date: fc.constantFrom(
    localDate('ja-JP'),
    localDate(ERA, { dateStyle: 'long' }),
    localDate(ERA, { dateStyle: 'short' }),
    (day: number) => isoOf(day).replaceAll('-', ''),
  ),
  amount: fc.constantFrom(
    localNumber('ja-JP'),
    (amount: number) => `¥${localNumber('ja-JP')(amount)}`,
    (amount: number) => (amount > 0 && amount % 10_000 === 0 ? `${amount / 10_000}万` : `${amount}円`),
  ),
  sexes: fc.constant({ male: '男', female: '女' }),
  widen: fc.constantFrom(String, fullWidth),
  asides: fc.constant(['保有契約一覧', '合計', '※以上は見本です']),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'shift_jis'),
});
const layout = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  addBOM: fc.boolean(),
  hasAsides: fc.boolean(),
  container: fc.constantFrom('csv', 'csv', 'csv', 'xlsx-text', 'xlsx-1900', 'xlsx-1904'),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
});

it('reads back the same policies, however they were written', async () => {
  const property = fc.asyncProperty(
    fc.array(policy, { maxLength: 12 }),
    fc.oneof(western, japanese),
    layout,
    async (others, form, { delimiter, newline, addBOM, hasAsides, container, order }) => {
      const book = [...others, WITNESS];
      const epoch1904 = container === 'xlsx-1904';
      const asText = ({ serial, day, sex, tenThousands, cents }: Policy): XlsxCell[] =>
        [
          String(serial).padStart(8, '0'),
          form.date(day),
          form.sexes[sex],
          form.amount(tenThousands * 10_000),
          form.amount(cents / 100),
        ].map((text) => form.widen(text));
      const asTyped = ({ serial, day, sex, tenThousands, cents }: Policy): XlsxCell[] => [
        { stored: serial, format: '00000000' },
        { stored: day + (epoch1904 ? 24_107 : 25_569), format: '[$-411]ge\\.m\\.d;@' },
        form.sexes[sex],
        tenThousands * 10_000,
        { stored: (cents * 0.01).toPrecision(17), format: '#,##0.00' },
      ];

      const [title = '', total = '', footer = ''] = form.asides;
      const table = [form.headers, ...book.map(container.startsWith('xlsx-19') ? asTyped : asText)].map(
        (cells) => order.map((at) => cells[at] ?? ''),
      );
      const rows = hasAsides ? [[title], [], ...table, [], [total, '', '', '', '123'], [footer]] : table;
      const quoted = (cell: XlsxCell): XlsxCell => (String(cell).includes(delimiter) ? `"${cell}"` : cell);
      const text = rows.map((cells) => cells.map(quoted).join(delimiter) + newline).join('');
      const file: InputFile =
        container === 'csv'
          ? fileOf(iconv.encode(text, form.encoding, { addBOM }))
          : await workbookOf({ book: rows }, { epoch1904 });

      const read = (await rowsOf(file, fields)).filter(({ kind }) => kind !== 'ignored');
      expect(read.map((row) => (row.kind === 'record' ? row.values : row))).toEqual(
        book.map(({ serial, day, sex, tenThousands, cents }) => ({
          policyNumber: String(serial).padStart(8, '0'),
          issueDate: isoOf(day),
          sex,
          sumAssured: `${tenThousands}0000`,
          premium: String(cents / 100),
        })),
      );
    },
  );
  await fc.assert(property, { seed: 20_240_401, numRuns: 400 });
});
