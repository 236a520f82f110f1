import fc from 'fast-check';
import { floatOf, floats } from './floats.ts';
import { decimals } from './money-form.ts';
import { Amount, MINOR_UNITS, ROUNDINGS, formatAmount, round } from './money.ts';

it('gives the figures of decimal arithmetic, on and off the ties of each rounding', () => {
  const denominations = fc.record({
    currency: fc.constantFrom('JPY', 'USD'),
    rounding: fc.constantFrom(...ROUNDINGS),
  });
  const units = fc.oneof(fc.integer({ min: 1, max: 2000 }), fc.integer({ min: 1, max: 1e12 }));
  const factors = fc.integer({ min: -400, max: 400 }).map((count) => count / 200);
  fc.assert(
    fc.property(denominations, units, units, factors, (denomination, first, second, factor) => {
      const { currency } = denomination;
      const [one, other] = [first, second].map((count) => new Amount(count).dividedBy(MINOR_UNITS[currency]));
      const figuresIn = (money) => {
        const [a, b] = [money.of(one), money.of(other)];
        const formula = (by) => by.dividedBy(by.plus(by.times(a, factor), b), 2);
        const amounts = [money.scale(a, factor), money.round(formula), money.plus(a, b), money.minus(a, b)];
        return [...amounts.map((amount) => money.text(amount)), money.ratio(a, b)];
      };
      const figures = figuresIn(floats(denomination));
      expect(figures).toEqual(figuresIn(decimals(denomination)));
      expect(figures[0]).toBe(formatAmount(round(one.times(factor), denomination), currency));
    }),
    { seed: 16, numRuns: 3000 },
  );
});

it('refuses what it cannot hold exactly', () => {
  const money = floats({ currency: 'USD' });
  for (const text of ['0.001', '1000000.000000000001', '100000000000'])
    expect(() => money.of(text)).toThrow(RangeError);
  expect(() => money.scale(1e10, 1234.5678)).toThrow(RangeError);
  expect(() => money.fromFloat(NaN)).toThrow(RangeError);
});

it('reads any text as Number does', () => {
  const texts = fc.oneof(fc.stringMatching(/^\d{1,17}(\.\d{1,12})?$/), fc.stringMatching(/^[-\d.e ]{0,6}$/));
  fc.assert(
    fc.property(texts, (text) => Object.is(floatOf(text), Number(text))),
    { seed: 3, numRuns: 3000 },
  );
});
