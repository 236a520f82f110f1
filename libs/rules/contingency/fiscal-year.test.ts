import fs from 'node:fs';
import fc from 'fast-check';
import { parse } from 'yaml';
import { monthAfter } from '#actuarial';
import { contingencyRules, contingencyYearRequest, validate } from '#contracts';
import { noRisks } from '../reserves/risk-measures.ts';
import { monthsToRead, workFiscalYear } from './fiscal-year.ts';

const EXAMPLE = parse(fs.readFileSync('examples/contingency/rules.yaml', 'utf8'));
const [FACTORS] = EXAMPLE.factors;

const monthOf = (risks, { status = 'approved', held = '0' } = {}) => ({
  run: {
    id: 'run',
    status,
    basis: { id: 'b', version: 2 },
    byCurrency: [{ currency: 'JPY', contingencyReserve: held }],
  },
  risks: risks && { JPY: { ...noRisks(), ...risks } },
});

/** The book stands at `opening` until the last month, which is at `closing`. */
function work(
  entries,
  { opening = {}, closing = {}, months = {}, rules = {}, previous, yearEnd = '2026-03' } = {},
) {
  const before = Array.from({ length: 12 }, (_, index) => [
    monthAfter(yearEnd, index - 12),
    monthOf(opening),
  ]);
  const all = Object.entries({ ...Object.fromEntries(before), [yearEnd]: monthOf(closing), ...months });
  return workFiscalYear({
    basis: 'b',
    rules: validate(contingencyRules, { ...EXAMPLE, ...rules }),
    request: validate(contingencyYearRequest, { yearEnd, byCurrency: entries ? { JPY: entries } : {} }),
    previous,
    months: new Map(all.filter(([, month]) => month)),
  });
}

const first = (balances = {}, rest = {}) => ({ opening: { balances }, interestGain: 0, ...rest });
const column = ({ byCurrency: [{ reserves }] }, name) => reserves.map((row) => Number(row[name]));
const codes = ({ obstacles }) => obstacles.map(({ code }) => code);

const OPENING = {
  sumAtRisk: 1e10,
  annuityReserves: 3e8,
  guaranteeReserves: 5e8,
  expectedHospitalBenefit: 4e7,
  byRate: [{ rate: 0.0275, reserve: 1e9 }],
};
const CLOSING = {
  sumAtRisk: 1.2e10,
  annuityReserves: 1e8,
  deferredAnnuityReserves: 1e8,
  guaranteeReserves: 5e8,
  guaranteeFees: 5e6,
  guaranteeClaims: 1e6,
  dailyBenefit: 2e7,
  expectedHospitalBenefit: 6e7,
  byRate: [
    { rate: -0.001, reserve: 5e8 },
    { rate: 0.01, reserve: 5e8 },
    { rate: 0.0275, reserve: 1.2e9 },
  ],
};
const BOOK = { opening: OPENING, closing: CLOSING };

it('adds the least that each reserve needs, and releases what passes its limit', () => {
  const year = work(first({ I: 9e6, II: 1e7, III: 2.8e7, IV: 1e5 }, { interestGain: 2e7 }), BOOK);
  // 2.75% is weighted to 0.015% + 0.1% + 0.4% + 0.25%, and 1% to 0.01%.
  const interestRisk = 9_180_000 + 50_000;
  expect(column(year, 'leastAddition')).toEqual([
    1_200_000,
    interestRisk - 7_650_000 + 1_000_000,
    4_000_000,
    150_000,
  ]);
  expect(column(year, 'limit')).toEqual([
    7_200_000 + 2_000_000,
    interestRisk + 66_000_000,
    30_000_000,
    450_000,
  ]);
  expect(column(year, 'release')).toEqual([1_000_000, 0, 2_000_000, 0]);
  expect(column(year, 'closing')).toEqual([9_200_000, 12_580_000, 30_000_000, 250_000]);
  expect(year.obstacles).toEqual([]);
});

it('asks for no entries in a currency that held nothing, as where its one policy was issued in error', () => {
  const currenciesWith = (risks) => {
    const month = monthOf(OPENING);
    month.risks.USD = { ...noRisks(), ...risks };
    return work(first(), { ...BOOK, months: { '2025-05': month } }).byCurrency.map(
      ({ currency }) => currency,
    );
  };
  expect(currenciesWith({})).toEqual(['JPY']);
  expect(currenciesWith({ guaranteeFees: 1 })).toEqual(['JPY', 'USD']);
  expect(currenciesWith({ byRate: [{ rate: 0.03, reserve: 1 }] })).toEqual(['JPY', 'USD']);
});

it('takes the factors of the day on which the year ends, with stated days in hospital', () => {
  const later = {
    ...FACTORS,
    from: '2026-03-31',
    countsDeferredAnnuities: false,
    interestBandsByCurrency: { JPY: [{ weight: 0 }] },
    sickness: { share: 0.0075, expectedDays: 20 },
    accident: { share: 0.003, expectedDays: 10 },
  };
  const rules = { factors: [FACTORS, later, { ...FACTORS, from: '2026-04-01' }] };
  expect(column(work(first(), { ...BOOK, rules }), 'limit')).toEqual([
    8_200_000, 66_000_000, 30_000_000, 3_600_000,
  ]);
  expect(() => work(first(), { rules, yearEnd: '2019-03' })).toThrow(
    'no factors for a year that ends on 2019-03-31',
  );
});

const drawing = (reserve, amount, kind, loss, rest) =>
  first(
    { I: 500, II: 500, III: 500 },
    { drawings: { [reserve]: { amount, loss: { kind, amount: loss }, reason: 'A loss' } }, ...rest },
  );

it.each([
  [drawing('I', 100, 'interest', 100), 'drawings.I.loss.kind', 'only for a loss of the kind "mortality"'],
  [drawing('I', 101, 'mortality', 100), 'drawings.I.amount', 'its loss of 100'],
  [drawing('I', 501, 'mortality', 900), 'drawings.I.amount', 'opening balance of 500'],
  [drawing('II', 100, 'interest', 100, { interestGain: -99 }), 'drawings.II.loss.amount', 'is -99'],
  [drawing('III', 100, 'guarantees', 100), 'drawings.III.loss.amount', 'is 4000000'],
  [first({}, { extraAdditions: { IV: 300_001 } }), 'extraAdditions.IV', '300000 at most'],
  [first({ I: '0.5' }), 'opening.balances.I', '0.5'],
])('refuses a wrong entry, and names it: %#', (entries, field, words) => {
  expect(() => work(entries, BOOK)).toThrow(
    expect.objectContaining({ field: `byCurrency.JPY.${field}`, message: expect.stringContaining(words) }),
  );
});

it('draws on III for a year whose claims exceed its fees, and adds nothing', () => {
  const year = work(drawing('III', 500, 'guarantees', 600, { guaranteeAdjustment: -4_000_600 }), BOOK);
  expect(year.byCurrency[0].reserves[2]).toMatchObject({ leastAddition: '0', drawing: '500', closing: '0' });
});

it('lists all that a booking would lack', () => {
  const months = {
    '2025-03': undefined,
    '2025-04': undefined,
    '2025-05': monthOf(undefined),
    '2025-06': monthOf({ unpricedClaims: 1 }),
    '2026-03': monthOf(CLOSING, { status: 'completed' }),
  };
  expect(work(undefined, { months }).obstacles).toMatchObject([
    { code: 'year-end-not-approved' },
    { code: 'opening-balances-needed' },
    { code: 'opening-measures-needed', month: '2025-03' },
    { code: 'interest-gain-needed' },
    { code: 'guarantees-not-measured', months: ['2025-04', '2025-05'] },
    { code: 'guarantee-claims-unpriced', months: ['2025-06'] },
  ]);
  const entered = { opening: { balances: {}, measures: {} }, interestGain: 0, guaranteeAdjustment: 0 };
  expect(codes(work(entered, { months }))).toEqual(['year-end-not-approved']);
  expect(codes(work(first(), { months: { '2025-03': monthOf(undefined), '2025-04': undefined } }))).toEqual([
    'run-without-measures',
  ]);
});

it('books years in order, with a short one where the year end moves', () => {
  const read = (yearEnd, fiscalYearEnd) =>
    monthsToRead({ rules: { fiscalYearEnd }, request: { yearEnd }, previous: { yearEnd: '2025-03' } });
  expect(read('2025-06', 6)).toEqual(['2025-03', '2025-04', '2025-05', '2025-06']);
  expect(read('2026-03', 3)).toHaveLength(13);
  expect(() => read('2025-12', 3)).toThrow('ends in month 3');
  for (const yearEnd of ['2024-03', '2027-03'])
    expect(() => read(yearEnd, 3)).toThrow('the next ends in 2026-03');
  expect(() => work(first(), { yearEnd: '2027-03', previous: work(first()) })).toThrow(
    'Leave the opening out',
  );
});

it('releases the balances of a currency whose book has gone', () => {
  const previous = work(first({ I: 9e6 }), BOOK);
  const empty = { ...monthOf({}), risks: {} };
  const months = Object.fromEntries(
    Array.from({ length: 12 }, (_, index) => [monthAfter('2026-04', index), empty]),
  );
  const year = work(undefined, { yearEnd: '2027-03', previous, months });
  expect([column(year, 'release'), year.byCurrency[0].total]).toEqual([column(previous, 'closing'), '0']);
});

it('keeps the ledger equal to the four balances, year after year, whatever the basis holds on each policy', () => {
  const size = fc.integer({ min: 0, max: 2e9 });
  const books = fc.record({
    risks: fc.record({
      sumAtRisk: size,
      annuityReserves: size,
      guaranteeReserves: size,
      guaranteeFees: size,
      guaranteeClaims: size,
      expectedHospitalBenefit: size,
      byRate: fc.tuple(fc.record({ rate: fc.constantFrom(0.0025, 0.02, 0.055), reserve: size })),
    }),
    held: size,
    interestGain: fc.integer({ min: -1e7, max: 1e7 }),
  });
  fc.assert(
    fc.property(fc.array(books, { minLength: 2, maxLength: 6 }), (years) => {
      let [previous, booked] = [undefined, 0];
      for (const [index, { risks, held, interestGain }] of years.entries()) {
        const yearEnd = `${2026 + index}-03`;
        const drawn = Math.min(-interestGain, previous ? column(previous, 'closing')[1] : 0);
        const loss = { kind: 'interest', amount: -interestGain };
        const entries = {
          ...(!previous && first()),
          interestGain,
          drawings: drawn > 0 ? { II: { amount: drawn, loss, reason: 'A loss' } } : {},
        };
        const year = work(entries, {
          yearEnd,
          previous,
          months: { [yearEnd]: monthOf(risks, { held: String(held) }) },
        });
        for (const { debit, amount } of year.journal)
          booked += debit === 'change-in-reserves' ? Number(amount) : -amount;
        const [{ total, reserves }] = year.byCurrency;
        expect(booked + held).toBe(Number(total));
        expect(
          reserves.filter(({ closing, limit }) => closing < 0 || Number(closing) > Number(limit)),
        ).toEqual([]);
        // With nothing drawn, I and IV follow their limits from a start at 0.
        for (const { closing, limit } of [reserves[0], reserves[3]]) expect(closing).toBe(limit);
        previous = year;
      }
    }),
    { seed: 20, numRuns: 50 },
  );
});

it.each([
  [[{ upTo: 0.01, weight: 1 }]],
  [[{ weight: 1 }, { weight: 1 }]],
  [[{ upTo: 0.02, weight: 1 }, { upTo: 0.01, weight: 1 }, { weight: 1 }]],
])('refuses bands that are out of order, or leave a rate out: %#', (interestBands) => {
  expect(() => validate(contingencyRules, { factors: [{ ...FACTORS, interestBands }] })).toThrow(
    'upTo rises',
  );
});
