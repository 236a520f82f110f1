import fc from 'fast-check';
import { Amount, exactAmount, formatAmount, round, scale, toFloat } from './money.ts';

it.each([
  ['half-up', '2.5', '3'],
  ['half-even', '2.5', '2'],
  ['down', '2.9', '2'],
  ['up', '2.1', '3'],
  ['half-up', '-0.4', '0'],
])('rounds yen %s from %s to %s', (rounding, amount, expected) => {
  expect(formatAmount(round(new Amount(amount), { currency: 'JPY', rounding }), 'JPY')).toBe(expected);
});

it("does not let a float's noise decide a rounding", () => {
  expect(scale(new Amount(1000), 0.1 + 0.2, { currency: 'JPY', rounding: 'up' }).toString()).toBe('300');
  expect(scale(new Amount(1000), 0.7 + 0.1, { currency: 'JPY', rounding: 'down' }).toString()).toBe('800');
});

it('never turns NaN into an amount', () => {
  expect(() => scale(new Amount(1), NaN, { currency: 'USD' })).toThrow('not a finite number');
});

it('refuses a fraction of the minor unit', () => {
  expect(() => exactAmount('10.5', 'JPY', 'sum')).toThrow('whole numbers');
  expect(formatAmount(exactAmount('10.5', 'USD', 'sum'), 'USD')).toBe('10.50');
});

it('scales exactly as decimal arithmetic would, on and off the boundaries of rounding', () => {
  const factors = fc.oneof(
    fc.double({ min: -3, max: 3, noNaN: true }).filter((factor) => Math.abs(factor) > 1e-15),
    fc.integer({ min: 1, max: 4000 }).map((n) => n / 2000),
    fc.integer({ min: 1, max: 1e9 }).map((n) => n / 999_999_937),
  );
  const denominations = fc.record({
    currency: fc.constantFrom('JPY', 'USD'),
    rounding: fc.constantFrom('half-up', 'half-even', 'down', 'up'),
  });
  fc.assert(
    fc.property(
      fc.oneof(fc.nat(5000), fc.nat(1e9), fc.maxSafeNat()),
      fc.constantFrom(1, 100),
      factors,
      denominations,
      (units, divisor, factor, denomination) => {
        const amount = new Amount(units).dividedBy(divisor);
        const exact = round(amount.times(factor.toPrecision(15)), denomination);
        expect(toFloat(amount)).toBe(amount.toNumber());
        expect(formatAmount(scale(amount, factor, denomination), denomination.currency)).toBe(
          exact.toFixed(denomination.currency === 'JPY' ? 0 : 2),
        );
      },
    ),
    { seed: 11, numRuns: 10_000 },
  );
});
