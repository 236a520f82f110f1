// Invented figures in each publisher's layout. Each form is read right; and with a fault, right or not at all.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '#errors';
import { fileOf, workbookOf } from '../files/files.fixture.ts';
import { readUnitPrices, readYieldCurves } from '../index.ts';

const RUNS = { seed: 18, numRuns: 12 };
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const YEARS = [5, 10, 20];

const named = (date, digits = 4) =>
  `${date.slice(8)} ${MONTHS[date.slice(5, 7) - 1]} ${date.slice(4 - digits, 4)}`;
const serial = (date) => ({ stored: Date.parse(date) / 86_400_000 + 25_569, format: 'dd mmm yy' });
const csv = (rows) =>
  rows.map((row) => row.map((cell) => (/[,"]/.test(cell) ? `"${cell}"` : cell)).join()).join('\r\n');
const fileFrom = (sheets) => (Array.isArray(sheets) ? fileOf(csv(sheets)) : workbookOf(sheets));

/** Days in order, each with three figures in hundredths. */
const daysOf = (figure) =>
  fc
    .uniqueArray(fc.tuple(fc.integer({ min: 9000, max: 21_000 }), fc.tuple(figure, figure, figure)), {
      minLength: 1,
      maxLength: 4,
      selector: ([day]) => day,
    })
    .map((days) =>
      days
        .toSorted(([a], [b]) => a - b)
        .map(([day, figures]) => ({
          date: new Date(day * 86_400_000).toISOString().slice(0, 10),
          figures: figures.map((one) => one / 100),
        })),
    );

/** What no series of the curve has, so that it shows if it gets in. */
const DECOY = 33.33;
const key = (series, issuers = 'A') => `YC.B.U2.EUR.4F.G_N_${issuers}.SV_C_YM.${series}`;
const ECB = [...YEARS.map((years) => `SR_${years}Y`), 'IF_7Y', 'BETA0'];
const BOE = ['IUDSNPY', 'IUDMNPY', 'IUDLNPY', 'IUDMRZC', 'IUDBEDR'];
const FED = ['RIFLGFCY05_N.B', 'RIFLGFCY10_N.B', 'RIFLGFCY20_N.B', 'RIFLGFCY07_XII_N.B', 'RIFSGFSM03_N.B'];
const five = ({ figures }) => [...figures, DECOY, DECOY];
const wide = (days, date = (day) => day) => days.map((day) => [date(day.date), ...five(day)]);
const plain = (days, write = (rate) => rate) =>
  days.map(({ date, figures }) => [date, ...figures.map(write)]);
const long = (days, names, row) =>
  names.flatMap((name, at) => days.map((day) => row(name, day.date, five(day)[at])));
const bankSheet = (title, days, figures) => [
  ['', title],
  [],
  ['Maturity'],
  ['years:', ...YEARS],
  [{ xml: '<c t="e"><v>#VALUE!</v></c>' }],
  ...days.map((day) => [serial(day.date), ...(figures ?? day.figures)]),
];
const PLAIN = ['Date', '5Y', '10Y', '20Y'];

const YIELD_FORMS = {
  'ECB, short': (days) => [
    ['DATE', 'TIME PERIOD', ...ECB.map((series) => `Yield curve, a maturity (${key(series)})`)],
    ...days.map((day) => [day.date, named(day.date), ...five(day)]),
  ],
  'ECB, long': (days) => [
    [
      'KEY',
      'FREQ',
      'CURRENCY',
      'DATA_TYPE_FM',
      'TIME_PERIOD',
      'OBS_VALUE',
      'OBS_STATUS',
      'TITLE',
      'UNIT',
      'UNIT_MULT',
    ],
    ...long(days, ECB, (series, date, rate) => [
      key(series),
      'B',
      'EUR',
      series,
      date,
      rate,
      'A',
      'A rate',
      'PCPA',
      0,
    ]),
  ],
  'ECB, long with no key': (days) => [
    ['DATAFLOW', 'INSTRUMENT_FM', 'DATA_TYPE_FM', 'TIME_PERIOD', 'OBS_VALUE'],
    ...long(days, ECB, (series, date, rate) => ['ECB:YC(1.0)', 'G_N_A', series, date, rate]),
  ],
  'ECB, SDW': (days) => [
    ['Data Source in SDW: null'],
    ['', ...ECB.map((series) => key(series))],
    ['', ...ECB.map(() => 'Government bond, nominal')],
    ['Collection:', ...ECB.map(() => 'End of period (E)')],
    ['Period\\Unit:', ...ECB.map(() => '[Percent per annum ]')],
    ...wide(days).toReversed(),
  ],
  'Bank of England, codes': (days) => [
    ['SERIES', 'DESCRIPTION'],
    ...BOE.map((code) => [code, 'A yield, 10 year Nominal']),
    [],
    ['DATE', ...BOE],
    ...wide(days, named),
  ],
  'Bank of England, titles': (days) => [
    ['Date', ...BOE.map((code) => `A yield    [a] [b]    ${code}`)],
    ...wide(days, (date) => named(date, 2)),
  ],
  'Bank of England, long': (days) => [
    ['DATE', 'SERIES', 'VALUE'],
    ...long(days, BOE, (code, date, rate) => [named(date), code, rate]),
  ],
  'Bank of England, workbook': (days) => ({
    info: [['About these curves']],
    '2. fwd curve': bankSheet('UK instantaneous nominal forward curve', days, [DECOY, DECOY, DECOY]),
    '3. spot, short end': bankSheet('UK nominal spot curve, short end', days, [DECOY, DECOY, DECOY]),
    '4. spot curve': bankSheet('UK nominal spot curve', days),
  }),
  'H.15': (days) => [
    ['Series Description', ...FED.map(() => 'A market yield, on investment basis')],
    ['Unit:', ...FED.map(() => 'Percent:_Per_Year')],
    ['Multiplier:', ...FED.map(() => 1)],
    ['Currency:', ...FED.map(() => 'NA')],
    ['Unique Identifier: ', ...FED.map((code) => `H15/H15/${code}`)],
    ['Time Period', ...FED],
    ['1990-01-01', ...FED.map(() => 'ND')],
    ...wide(days),
  ],
  FRED: (days) => [['observation_date', 'DGS5', 'DGS10', 'DGS20', 'DFII7', 'DFF'], ...wide(days)],
  'groups of columns': (days) => [
    ['', 'Nominal (%)', '', '', 'Real (%)', ''],
    [...PLAIN, '7Y', '10Y'],
    ...wide(days),
  ],
  'a row for each term': (days) => [
    ['Date', 'Maturity (years)', 'Yield (%)'],
    ...long(days, YEARS, (years, date, rate) => [date, years, rate]),
  ],
  'a unit in a footer': (days) => [PLAIN, ...plain(days), ['(単位:%)']],
  'a unit in a second row': (days) => [
    PLAIN,
    ['', 'bp', 'bp', 'bp'],
    ...plain(days, (rate) => Math.round(rate * 100)),
  ],
  'a unit in the name of the sheet': (days) => ({ 'Yields (%)': [PLAIN, ...plain(days)] }),
};

// A float that comes out short, like 37484.78125, cannot be told from a figure that is meant.
const yfinance = (close) => (String(Math.fround(close)).length > 12 ? Math.fround(close) : close);
const dated = (days, row) => days.map(({ date, figures: [price, other] }) => row(date, price, other));

/** Each with the number of units that it states. */
const PRICE_FORMS = {
  'yfinance, one ticker': [
    undefined,
    (days) => [
      ['Date', 'Open', 'Close', 'Adj Close', 'Volume'],
      ...dated(days, (date, price, other) => [`${date} 00:00:00-05:00`, other, yfinance(price), other, 0]),
    ],
  ],
  'yfinance, several tickers': [
    undefined,
    (days) => [
      ['Price', 'Adj Close', 'Adj Close', 'Close', 'Close'],
      ['Ticker', '^IDX', 'EQ', '^IDX', 'EQ'],
      ['Date', '', '', '', ''],
      ...dated(days, (date, price, other) => [date, other, other, other, yfinance(price)]),
    ],
  ],
  'yfinance, grouped by ticker in a workbook': [
    undefined,
    (days) => ({
      Sheet1: [
        ['Ticker', 'EQ', '', 'BD', ''],
        ['Price', 'Open', 'Close', 'Open', 'Close'],
        ['Date'],
        ...dated(days, (date, price, other) => [serial(date), other, yfinance(price), other, other]),
      ],
    }),
  ],
  'yfinance, without its index': [
    undefined,
    (days) => [
      ['Date', 'Close', 'Close'],
      ['', 'BD', 'EQ'],
      ...dated(days, (date, price, other) => [`${date} 00:00:00+09:00`, other, yfinance(price)]),
    ],
  ],
  'a fund house': [
    undefined,
    (days) => [
      ['見本ファンド'],
      [
        '基準日',
        '分配金再投資基準価額(円)',
        '基準価額 (円)',
        '分配金（1万口当たり）',
        '純資産総額（百万円）',
      ],
      ...dated(days, (date, price, other) => [date.replaceAll('-', ''), other, price, '', other]),
    ],
  ],
  'a scale in the header': [
    10_000,
    (days) => [['日付', '基準価額（円／１万口）'], ...dated(days, (date, price) => [date, price])],
  ],
  'a scale in the title': [
    100,
    (days) => [['Prices per 100 units'], ['Date', 'NAV'], ...dated(days, (date, price) => [date, price])],
  ],
  'a scale in a second row': [
    10_000,
    (days) => [['日付', '基準価額'], ['', '(一万口あたり)'], ...dated(days, (date, price) => [date, price])],
  ],
  'a scale in a footer': [
    1000,
    (days) => [['日付', '基準価額'], ...dated(days, (date, price) => [date, price]), ['価額は1,000口当たり']],
  ],
  'a scale in the name of the sheet': [
    10_000,
    (days) => ({ '1万口当たり': [['日付', '基準価額'], ...dated(days, (date, price) => [date, price])] }),
  ],
  'a scale in the format': [
    10_000,
    (days) => ({
      Prices: [
        ['日付', '基準価額'],
        ...dated(days, (date, price) => [date, { stored: price, format: '0.00"円/1万口"' }]),
      ],
    }),
  ],
  'a scale in a column': [
    100,
    (days) => [
      ['Date', 'Fund', 'Price', 'Per', 'Status'],
      ...dated(days, (date, price) => [date, 'eq', price, 100, 'Final']),
      ...dated(days, (date, _, other) => [date, 'BD', other, 1, 'Estimated']),
    ],
  ],
};

/** Faults of handling, after which each figure that is left still means what it did. */
const FAULTS = {
  'a row is repeated': (rows, at) => rows.toSpliced(at, 0, rows[at]),
  'a row has lost its first cell': (rows, at) => rows.with(at, rows[at].slice(1)),
  'a row has a cell too many': (rows, at) => rows.with(at, rows[at].toSpliced(1, 0, '7')),
  'the file is there twice': (rows) => [...rows, ...rows],
  'the rows are sorted with the header': (rows) => rows.toSorted(),
  'the rows are upside down': (rows) => rows.toReversed(),
};

async function expectRightOrRefused(reading, right) {
  const result = await reading.catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (result) expect(result).toEqual(right);
}

function holds(days, form, read, right) {
  const faults = fc.array(fc.tuple(fc.constantFrom(...Object.keys(FAULTS)), fc.nat()), {
    minLength: 3,
    maxLength: 3,
  });
  const property = fc.asyncProperty(days, faults, async (some, chosen) => {
    const rows = form(some);
    expect(await read(await fileFrom(rows))).toEqual(right(some));
    if (!Array.isArray(rows)) return;
    expect(await read(fileOf(iconv.encode(csv(rows), 'utf-16')))).toEqual(right(some));
    // The last rows but a footer hold figures.
    const last = rows.findLastIndex((row) => row.length > 1);
    for (const [fault, back] of chosen)
      await expectRightOrRefused(
        read(fileFrom(FAULTS[fault](rows, last - (back % some.length)))),
        right(some),
      );
  });
  return fc.assert(property, RUNS);
}

it.each(Object.entries(YIELD_FORMS))('reads yields right or refuses them: %s', (_, form) =>
  holds(
    daysOf(fc.integer({ min: -90, max: 1500 })),
    form,
    async (file) => (await readYieldCurves(file)).curves,
    (days) =>
      days.map(({ date, figures }) => ({
        date,
        points: figures.map((rate, at) => ({ months: 12 * YEARS[at], rate: Number(`${rate}e-2`) })),
      })),
  ),
);

it.each(Object.entries(PRICE_FORMS))('reads prices right or refuses them: %s', (_, [per, form]) =>
  holds(
    daysOf(fc.integer({ min: 100, max: 5_000_000 })),
    form,
    async (file) =>
      (await readUnitPrices(file, { fund: 'EQ' })).prices.map(({ date, price, per }) => [date, price, per]),
    (days) => dated(days, (date, price) => [date, String(price), per]),
  ),
);
