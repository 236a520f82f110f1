import fc from 'fast-check';
import { withProduct } from '../../catalogue/catalogue.fixture.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { marketOf, quoteOf } from './annuity.fixture.ts';

function onFlatCurve(yieldRate, terms) {
  const market = withProduct(terms, { plan: 'fixed-annuity', curve: 'jpy' });
  const observe = (kind, series, date) => ({
    kind,
    series,
    date,
    version: 1,
    points: [{ months: 600, rate: yieldRate }],
  });
  return issued('own', { sumAssured: '10000000', termYears: 12 }, { ...market, observe });
}

it('adjusts by the margin alone while a flat curve does not move, whatever is declared or guaranteed', () => {
  const rate = (min, max) => fc.integer({ min, max }).map((points) => points / 10_000);
  const terms = fc.record({
    crediting: fc.record(
      {
        rate: rate(0, 500),
        spread: rate(-50, 50),
        minimum: rate(0, 100),
        guaranteeYears: fc.integer({ min: 2, max: 12 }),
      },
      { requiredKeys: ['spread', 'minimum'] },
    ),
    mva: fc.record({ term: fc.constantFrom('original', 'remaining'), margin: rate(0, 50) }),
  });
  fc.assert(
    fc.property(rate(-50, 400), terms, fc.nat(4000), (yieldRate, { crediting, mva }, days) => {
      const { adjustment, parts } = onFlatCurve(yieldRate, { crediting, mva }).wait(days).onToday.worth();
      const index = Math.max(crediting.minimum, yieldRate + crediting.spread);
      const kept = ((1 + index) / (1 + index + mva.margin)) ** ((adjustment?.remainingMonths ?? 0) / 12);
      expect(
        Math.abs(parts.accountValue * (kept - 1) - (parts.marketValueAdjustment ?? 0)),
      ).toBeLessThanOrEqual(0.51);
    }),
    { seed: 15, numRuns: 200 },
  );
});

it('has none on the day that a guarantee period ends, and one again the day after', () => {
  const story = onFlatCurve(0.01, {
    crediting: { guaranteeYears: 5 },
    mva: { term: 'remaining', margin: 0.003 },
  });
  const account = Math.round(10_000_000 * 1.01 ** 5);
  expect(story.advanceTo('2029-01-31').payout).toBe(account);
  expect(story.wait(1).payout).toBeLessThan(0.99 * account);
});

it('finds the index of a declared rate when the curve of its first day comes', () => {
  const curve = {};
  const market = withProduct(
    { crediting: { rate: 0.03 }, mva: { term: 'remaining' } },
    { plan: 'fixed-annuity', curve: 'jpy' },
  );
  const story = issued(
    'own',
    {},
    {
      ...market,
      observe: (kind, series, date) => curve.points && { kind, series, date, version: 1, ...curve },
    },
  );
  curve.points = [{ months: 600, rate: 0.01 }];
  expect([story.reprice().policy.deposit.indexRate, story.payout]).toEqual([0.01, 1_200_000]);
});

describe('after a guarantee period', () => {
  const terms = {
    crediting: { guaranteeYears: 2 },
    surrenderCharges: [0.05, 0.05, 0.05],
    mva: { term: 'remaining', margin: 0.003 },
  };
  const deductionsOn = (date, more) => {
    const { parts } = onFlatCurve(0.01, { ...terms, ...more })
      .advanceTo(date)
      .onToday.worth();
    return ['marketValueAdjustment', 'surrenderCharge'].filter((name) => parts[name]?.lt(0));
  };

  it.each([
    ['2024-02-10', ['marketValueAdjustment', 'surrenderCharge']],
    ['2026-01-30', ['marketValueAdjustment', 'surrenderCharge']],
    ['2026-01-31', []],
    ['2026-03-02', []],
    ['2026-03-03', ['marketValueAdjustment', 'surrenderCharge']],
  ])('a window of 30 days leaves on %s: %j', (date, deductions) => {
    expect(deductionsOn(date, { freeWindow: { days: 30 } })).toEqual(deductions);
  });

  it('a window may keep the charge', () => {
    const freeWindow = { days: 30, waivesCharge: false };
    expect(deductionsOn('2026-02-10', { freeWindow })).toEqual(['surrenderCharge']);
  });

  it('an adjustment of the first period only has ended', () => {
    const mva = { ...terms.mva, firstPeriodOnly: true };
    expect(deductionsOn('2026-01-30', { mva })).toContain('marketValueAdjustment');
    expect(deductionsOn('2026-06-01', { mva })).toEqual(['surrenderCharge']);
  });

  it('an index starts again from that day, without the spread or the minimum', () => {
    const market = marketOf(
      {
        curve: 'own',
        crediting: { guaranteeYears: 2, spread: 0.01, minimum: 0.03 },
        mva: { term: 'remaining', index: 'swaps' },
      },
      { own: 0.04, swaps: (date) => ({ 2024: 0.05, 2026: 0.01, 2027: 0.02 })[date.slice(0, 4)] },
    );
    const { mva } = quoteOf(issued('own', {}, market).advanceTo('2027-01-31'));
    expect(mva).toMatchObject({ index: 'swaps', contractRate: 0.01, currentRate: 0.02, remainingMonths: 12 });
  });
});

it('limits a gain alone where the product says so', () => {
  const yields = { swaps: 0.05 };
  const mva = { term: 'original', index: 'swaps', form: 'linear', limitGainTo: ['charge'] };
  const market = marketOf({ crediting: { rate: 0 }, surrenderCharges: [0.05], mva }, yields);
  const story = issued('own', { sumAssured: '1000' }, market);
  const payoutAt = (swaps) => Object.assign(yields, { swaps }) && story.payout;
  expect([0.03, 0.048, 0.07, 0.3].map(payoutAt)).toEqual([1000, 970, 750, 0]);
});
