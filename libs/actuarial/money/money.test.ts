import { Amount, exactAmount, formatAmount, round, scale } from './money.ts';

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
