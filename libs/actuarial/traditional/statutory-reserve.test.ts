import fc from 'fast-check';
import { interpolate } from '../curve.ts';
import { Amount } from '../money/money.ts';
import { assumedLapses } from './cash-values.ts';
import { priceCover } from './price-cover.ts';
import { LOADINGS, SULT, bases, covers } from './covers.fixture.ts';
import { zillmerReserve } from './reserves.ts';
import { reserveCurve, reserveFlows, valuationValues } from './statutory-reserve.ts';

function curveOf(cover, basis, method, { grossPerSum = 9, surrender } = {}) {
  const priced = priceCover(cover, {
    basis: { mortality: SULT, interest: 0.02 },
    loadings: LOADINGS,
    surrender,
  });
  const policy = {
    priced,
    premiumMode: 'annual',
    paidToDate: '2030-01-01',
    sumAssured: new Amount(1),
    premium: new Amount(grossPerSum),
  };
  return { priced, curve: reserveCurve(policy, valuationValues(priced, basis), method) };
}

it.each([5, 10, undefined])(
  'is the Zillmer reserve over %s years, where the gross premium can pay for it',
  (years) => {
    const zillmer = { perSum: 0.02, years };
    const { curve } = curveOf(
      { plan: 'endowment', issueAge: 40, termYears: 20 },
      { mortality: SULT, interest: 0.01 },
      { zillmer },
    );
    for (let year = 0; year <= 20; year++)
      expect(curve.reserveAt(year)).toBeCloseTo(zillmerReserve(curve.values, zillmer, year), 14);
  },
);

it('gathers the upkeep of the paid-up years while premiums are paid, and then spends it', () => {
  const basis = { mortality: { startAge: 0, rates: Array(100).fill(0) }, interest: 0 };
  const { curve } = curveOf({ plan: 'term', issueAge: 40, termYears: 30, payingYears: 10 }, basis, {
    paidUpMaintenance: true,
  });
  expect([0, 5, 10, 25, 30].map((year) => Number(curve.reserveAt(year).toFixed(12)) + 0)).toEqual([
    0, 0.02, 0.04, 0.01, 0,
  ]);
});

it('moves by exactly its premiums, interest, mortality cost and assumed lapses', () => {
  const methods = fc.record({
    zillmer: fc.constantFrom(undefined, { perSum: 0.02, years: 5 }),
    paidUpMaintenance: fc.boolean(),
  });
  const terms = fc.record({
    grossPerSum: fc.constantFrom(0.001, 0.03, 9),
    surrender: fc.constantFrom(undefined, { lowValue: { ratio: 0.7, lapseRate: 0.05 } }),
  });
  fc.assert(
    fc.property(covers, bases, methods, terms, fc.nat(), fc.nat(), (cover, basis, method, term, a, b) => {
      const { priced, curve } = curveOf(cover, basis, method, term);
      const [from, to] = [a, b].map((month) => month % (12 * curve.values.termYears + 1));
      const flows = Object.values(reserveFlows(curve, basis, assumedLapses(priced), from, to));
      expect(flows.reduce((sum, flow) => sum + flow)).toBeCloseTo(
        interpolate(curve.reserveAt, to / 12) - interpolate(curve.reserveAt, from / 12),
        10,
      );
    }),
    { seed: 13, numRuns: 300 },
  );
});
