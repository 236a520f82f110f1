import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { stringify } from 'csv-stringify/sync';
import { workbookOf } from '../../libs/intake/files/files.fixture.ts';
import {
  closeMonth,
  csvRows,
  importBook,
  loadExampleCatalogue,
  resultsOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const AS_AT = { asAt: '2025-12-31' };
const BOOK = csvRows(fs.readFileSync('examples/book.csv')).map((row) => ({
  ...row,
  policy_number: row.policy_number.replace('DEMO-', '00'),
}));

const JAPANESE = {
  ...{
    policy_number: '証券番号',
    product: '商品コード',
    issue_date: '契約日',
    insured_name: '被保険者',
    sex: '性別',
    birth_date: '生年月日',
  },
  ...{
    sum_assured: '保険金額',
    term_years: '保険期間',
    paying_years: '払込期間',
    premium_mode: '払方',
    status: '契約状態',
    renewed_on: '更新日',
  },
  ...{
    loan: '貸付金',
    account_value: '積立金',
    credited_rate: '積立利率',
    units: '口数',
    extended_term_ends_on: '延長満了日',
  },
  ...{ annuity_start_date: '年金開始日', annuity_payment: '年金支払額' },
  ...{
    M: '男',
    F: '女',
    monthly: '月払',
    annual: '年払',
    'half-yearly': '半年払',
    single: '一時払',
    'paid-up': '払済',
    'extended-term': '延長',
    annuity: '年金支払中',
  },
};

const fullWidth = (text) =>
  text.replace(/[!-~]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0));
const inLocale = (locale, options) => (date) =>
  new Date(date).toLocaleDateString(locale, { timeZone: 'UTC', ...options });
// One column has a single date, which cannot settle the order by itself.
const ordered = (locale, dateOrder) => Object.assign(inLocale(locale), { dateOrder });
const yen = (row) => row.product !== 'dollar-annuity';

const western = fc.record({
  word: fc.constantFrom(
    (word) => word,
    (word) => word.replaceAll('_', ' ').toUpperCase(),
  ),
  date: fc.constantFrom(
    (date) => date,
    (date) => date.replaceAll('-', ''),
    ordered('en-US', 'month-first'),
    ordered('en-GB', 'day-first'),
    ordered('de-DE', 'day-first'),
  ),
  amount: fc.constantFrom(
    (text) => text,
    (text) => Number(text).toLocaleString('en-US'),
    (text) => Number(text).toLocaleString('de-DE'),
  ),
  encoding: fc.constantFrom('utf8', 'utf8-bom', 'utf16', 'win1252', 'xlsx'),
});

const japanese = fc.record({
  word: fc.constant((word) => JAPANESE[word] ?? word),
  date: fc.constantFrom(
    inLocale('ja-JP'),
    inLocale('ja-JP-u-ca-japanese', { dateStyle: 'long' }),
    inLocale('ja-JP-u-ca-japanese', { era: 'narrow' }),
    fullWidth,
  ),
  amount: fc.constantFrom(
    fullWidth,
    (text, row) => (yen(row) && text % 10_000 === 0 ? `${text / 10_000}万` : text),
    (text, row) => `${yen(row) ? '￥' : '$'}${Number(text).toLocaleString('en-US')}`,
  ),
  encoding: fc.constantFrom('utf8', 'utf8-bom', 'utf16', 'shift_jis', 'xlsx'),
});

const layouts = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  title: fc.boolean(),
  total: fc.boolean(),
  order: fc.shuffledSubarray(Object.keys(BOOK[0]), { minLength: 19 }),
});

function written({ word, date, amount, encoding }, { delimiter, title, total, order }) {
  const cell = (row, name, text = row[name]) => {
    if (text === '') return text;
    if (/^\d{4}-\d\d-\d\d$/.test(text))
      return encoding === 'xlsx'
        ? { stored: Date.parse(text) / 86_400_000 + 25_569, format: 'yyyy/m/d' }
        : date(text);
    if (/sum|loan|value|payment/.test(name)) return amount(text, row);
    return /sex|mode|status/.test(name) ? word(text) : text;
  };
  const rows = [
    ...(title ? [['Policy extract'], []] : []),
    order.map(word),
    ...BOOK.map((row) => order.map((name) => cell(row, name))),
    ...(total ? [[], order.map((_, index) => (index === 0 ? 'Total' : ''))] : []),
  ];
  if (encoding === 'xlsx') return workbookOf({ Sheet1: rows }).then(({ path }) => fs.readFileSync(path));
  return iconv.encode(
    stringify(rows, { delimiter, record_delimiter: 'windows' }),
    encoding.replace('-bom', ''),
    { addBOM: /bom|16/.test(encoding) },
  );
}

let system;
beforeAll(async () => {
  system = await startSystem({ today: '2026-01-05' });
  await loadExampleCatalogue(system);
  expect((await importBook(system, stringify(BOOK, { header: true }), AS_AT)).summary.changes.added).toBe(
    BOOK.length,
  );
});

it('reads back the same policies, of every kind and state, in whatever form the book is written', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(western, japanese), layouts, async (form, layout) => {
      const { reason, summary } = await importBook(system, await written(form, layout), {
        ...AS_AT,
        dryRun: true,
        mapping: { dateOrder: form.date.dateOrder },
      });
      expect([reason, summary?.faults, summary?.changes]).toEqual([
        undefined,
        [],
        { added: 0, updated: 0, unchanged: BOOK.length },
      ]);
    }),
    { seed: 10, numRuns: 60, endOnFailure: true },
  );
});

it('keeps a loan whose principal a later extract has no column for', async () => {
  const { loan, ...row } = BOOK.find((policy) => policy.loan);
  await importBook(system, stringify([{ ...row, policy_number: 'L', loan }], { header: true }), {
    asAt: '2026-01-01',
  });
  await importBook(system, stringify([{ ...row, policy_number: 'L', loan_interest: 5 }], { header: true }), {
    asAt: '2026-01-02',
  });
  expect((await system.get('policies/L')).policy.loan).toEqual({
    principal: loan,
    interest: '5',
    asOf: '2026-01-02',
  });
});

it('refuses a bare credited rate until it is told the unit', async () => {
  const bare = stringify(BOOK, { header: true }).replaceAll('%', '');
  const refused = await importBook(system, bare, AS_AT);
  expect([refused.reason, ...(refused.summary?.faults ?? [])].join()).toContain(
    '"4.5" may be a rate or a percentage. Say which with the rateUnit option (--rate-unit)',
  );
  expect(
    (await importBook(system, bare, { ...AS_AT, mapping: { rateUnit: 'percent' } })).summary.changes
      .unchanged,
  ).toBe(BOOK.length);
});

it('values every policy of it, at no less than a surrender would pay', async () => {
  await closeMonth(system, '2025-12', { despiteCautions: true });
  const valuation = await valuationOf(system, '2025-12');
  expect(valuation).toMatchObject({ valued: BOOK.length - 1, exceptions: 0 });
  const results = await resultsOf(system, valuation);
  expect(
    results.filter(({ premiumReserve, cashValue }) => Number(premiumReserve) < Number(cashValue)),
  ).toEqual([]);
});

it('keeps a formula in a file as text in its report', async () => {
  const { id } = await importBook(
    system,
    stringify([{ ...BOOK[0], policy_number: '=1+1' }], { header: true }),
    AS_AT,
  );
  expect(csvRows(await system.get(`imports/${id}/report`)).at(-1).policyNumber).toBe("'=1+1");
});
