import fc from 'fast-check';
import { addDays } from '../calendar/dates.ts';
import { standardRateHistory } from './rate-history.ts';
import { baseRateOf, nextStandardRate } from './standard-rate.ts';
import { MonthlyYields } from './yield-means.ts';

const bands = [
  { upTo: 0, weight: 1 },
  { upTo: 0.01, weight: 0.9 },
  { upTo: 0.02, weight: 0.75 },
  { weight: 0.5 },
];
const quarter = { trigger: 0.0025, step: 0.0025 };

/** A curve for each weekday, whose 20-year yield is a point above its 10-year one. */
function weekdays(from, to, rateOn) {
  const curves = [];
  for (let date = from; date <= to; date = addDays(date, 1)) {
    const points = [120, 240].map((months) => ({ months, rate: rateOn(date) + (months - 120) / 12_000 }));
    if (new Date(date).getUTCDay() % 6 !== 0) curves.push({ date, points });
  }
  return curves;
}

describe('one review', () => {
  it('weights the lower mean as a sum over its basis points does', () => {
    const points = fc.integer({ min: -100, max: 800 });
    fc.assert(
      fc.property(points, points, (short, long) => {
        const lower = Math.min(short, long);
        let weighted = Math.min(0, lower);
        for (let point = 1; point <= lower; point++)
          weighted += point <= 100 ? 0.9 : point <= 200 ? 0.75 : 0.5;
        const { baseRate } = baseRateOf(bands, { shortAverage: short / 1e4, longAverage: long / 1e4 });
        expect(baseRate).toBeCloseTo(weighted / 1e4, 12);
      }),
      { seed: 48 },
    );
  });

  it.each([
    ['stays just inside the trigger', 0.00751, 0.01, 0.01],
    ['moves at the trigger itself', 0.0075, 0.01, 0.0075],
    ['moves at the trigger, where floats fall short of it', 0.03, 0.0275, 0.03],
    ['goes down on a tie', 0.01375, 0.01, 0.0125],
    ['goes up just past a tie', 0.013751, 0.01, 0.015],
    ['falls to zero, and not to minus zero', -0.00018, 0.0025, 0],
    ['goes down on a tie below zero', -0.00125, 0.0025, -0.0025],
  ])('%s', (_name, baseRate, rateInForce, rate) => {
    expect(nextStandardRate(quarter, baseRate, rateInForce)).toBe(rate);
  });
});

describe('a mean of yields', () => {
  const curves = weekdays('2024-01-01', '2024-03-31', (date) => (date < '2024-03' ? 0.01 : 0.02));
  const meanOf = (given, tenors = [120]) => new MonthlyYields('jgb', given, tenors).mean('2024-03', 3);

  it('counts each day once, and each of several terms equally', () => {
    // 23, 21 and 21 weekdays.
    expect(meanOf(curves)).toBeCloseTo((44 * 0.01 + 21 * 0.02) / 65, 12);
    expect(meanOf(curves, [120, 240])).toBeCloseTo(meanOf(curves) + 0.005, 11);
  });

  it('takes one auction a month, once the next has shown that the last month is whole', () => {
    const auctions = weekdays('2024-01-01', '2024-04-30', () => 0.01).filter(({ date }) =>
      date.endsWith('-05'),
    );
    expect(meanOf(auctions)).toBe(0.01);
    expect(() => meanOf(auctions.slice(0, 3))).toThrow('ends on 2024-03-05');
  });

  it.each([
    [
      'a month is missing',
      (date) => !date.startsWith('2024-02'),
      { code: 'yields-too-few', month: '2024-02' },
    ],
    ['the last month is not over', (date) => date < '2024-03-27', { code: 'yields-too-few.ended' }],
    ['the first starts late', (date) => date > '2024-01-15', { code: 'yields-too-few.thin', days: 12 }],
  ])('is refused where %s', (_name, keeps, coded) => {
    expect(() => meanOf(curves.filter(({ date }) => keeps(date)))).toThrow(
      expect.objectContaining({ coded: expect.objectContaining(coded) }),
    );
  });

  it('reads no term between two others', () => {
    expect(() => meanOf(curves, [180])).toThrow('no yield in 2024-01 at the terms of 180 months');
  });
});

describe('a history, on yields that rise from 1% to 2% in July 2023', () => {
  const curves = weekdays('2022-01-01', '2024-03-31', (date) => (date < '2023-07' ? 0.01 : 0.02));
  const formula = {
    appliesFrom: '2023-04-01',
    everyMonths: 3,
    lagMonths: 3,
    tenorMonths: [120],
    bands,
    ...quarter,
  };
  const formulas = [{ ...formula, shortMonths: 3, longMonths: 3 }];
  const first = { from: '2020-01-01', rate: 0.005 };
  const historyOf = (terms) =>
    standardRateHistory({ series: 'jgb', declared: [first], formulas, ...terms }, curves, '2025-01-01');
  const ratesOf = (terms) => historyOf(terms).map(({ rate }) => rate && 100 * rate);

  it('applies each review after its lag, until the yields run out', () => {
    // The base rates are 0.9% and 1.65%.
    expect(historyOf().map(({ appliesFrom, rate }) => [appliesFrom, rate])).toEqual([
      ['2020-01-01', 0.005],
      ...['2023-04-01', '2023-07-01', '2023-10-01'].map((date) => [date, 0.01]),
      ...['2024-01-01', '2024-04-01', '2024-07-01'].map((date) => [date, 0.0175]),
      ...['2024-10-01', '2025-01-01'].map((date) => [date, undefined]),
    ]);
    expect(historyOf().at(-1).unknown).toMatchObject({
      appliesFrom: '2024-10-01',
      reason: { month: '2024-04' },
    });
  });

  it('lets a declared rate override its review, and reviews that rate next', () => {
    const history = historyOf({ declared: [first, { from: '2024-01-01', rate: 0.015 }] });
    expect(history.slice(4, 6)).toMatchObject([
      { computed: 0.0175, declared: 0.015, rate: 0.015 },
      { rateInForce: 0.015, computed: 0.015, declared: undefined, rate: 0.015 },
    ]);
  });

  it('makes no change of its own while the declared rates are complete, and needs no yields then', () => {
    expect(ratesOf({ declaredUntil: '2023-12-31' }).slice(0, 5)).toEqual([0.5, 0.5, 0.5, 0.5, 100 * 0.0175]);
    expect(ratesOf({ declaredUntil: '2025-12-31', series: undefined })).toEqual(Array(9).fill(0.5));
  });

  it('knows the rate again from a later declaration', () => {
    const declared = [first, { from: '2024-11-15', rate: 0.02 }];
    expect(ratesOf({ declared }).slice(-3)).toEqual([undefined, 2, undefined]);
  });

  it('takes each formula from its own date', () => {
    const later = { ...formulas[0], appliesFrom: '2024-04-01', bands: [{ weight: 1 }] };
    expect(historyOf({ formulas: [...formulas, later] }).slice(4, 6)).toMatchObject([
      { rate: 0.0175 },
      { rate: 0.02 },
    ]);
  });
});
