import fc from 'fast-check';
import { withProduct } from '../../catalogue/catalogue.fixture.ts';
import { issued } from '../../lifecycle/story.fixture.ts';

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
