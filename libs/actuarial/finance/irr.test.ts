import fc from 'fast-check';
import { internalRates, irr } from './irr.ts';

const yearly = (amounts) => amounts.map((amount, time) => ({ time, amount }));

it.each([0.05, 0, -0.03, -0.6, 3])('finds a rate of %f in a hundred years of flows', (rate) => {
  const bond = yearly([-100, ...Array(99).fill(100 * rate), 100 + 100 * rate]);
  expect(irr(bond)).toBeCloseTo(rate, 10);
});

it('finds none where there is none, and every one where there are several', () => {
  expect(internalRates(yearly([1, 2, 3]))).toEqual([]);
  expect(internalRates(yearly([-1, 3, -3]))).toEqual([]);
  expect(internalRates(yearly([-100, 230, -132]))).toEqual([0.1, 0.2]);
  expect(irr(yearly([-100, 230, -132]))).toBeUndefined();
});

it('recovers the rates that the flows were built from', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.integer({ min: -40, max: 150 }), { minLength: 1, maxLength: 4 }),
      (points) => {
        const rates = points.map((point) => point / 50).sort((a, b) => a - b);
        const amounts = rates.reduce(
          (product, rate) =>
            [...product, 0].map((term, power) => term - (1 + rate) * (product[power - 1] ?? 0)),
          [1],
        );
        expect(internalRates(yearly(amounts))).toEqual(rates.map((rate) => expect.closeTo(rate, 5)));
      },
    ),
    { seed: 14 },
  );
});
