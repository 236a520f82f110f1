import fc from 'fast-check';
import { distributionOf } from './distribution.ts';

const results = (amounts) =>
  amounts.map((amount, index) => ({ scenario: index + 1, requirement: String(amount), deficiency: '0' }));

it('finds the percentiles and the tail of 1 to 100', () => {
  const { bins, percentiles, tail } = distributionOf(
    results(Array.from({ length: 100 }, (_, index) => index + 1)),
    0.9,
    'JPY',
  );
  expect(percentiles.map(({ requirement }) => requirement)).toEqual(['50', '75', '90', '95', '99']);
  expect(tail.worst.map(({ scenario }) => scenario)).toEqual([100, 99, 98, 97, 96, 95, 94, 93, 92, 91]);
  expect(bins.slice(-3)).toEqual([
    { from: '90', to: '95', scenarios: 5, inTail: 4 },
    { from: '95', to: '100', scenarios: 5, inTail: 5 },
    { from: '100', to: '105', scenarios: 1, inTail: 1 },
  ]);
});

it('puts every scenario in the one bin that holds its requirement', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -1e9, max: 1e12 }), { minLength: 1 }), (amounts) => {
      const { bins, tail } = distributionOf(results(amounts), 0.7, 'JPY');
      for (const { from, to, scenarios } of bins)
        expect(scenarios).toBe(
          amounts.filter((amount) => amount >= Number(from) && amount < Number(to)).length,
        );
      expect(bins.reduce((sum, { scenarios }) => sum + scenarios, 0)).toBe(amounts.length);
      expect(bins.reduce((sum, { inTail }) => sum + inTail, 0)).toBe(tail.scenarios);
      expect(bins.length).toBeLessThanOrEqual(42);
    }),
    { seed: 1 },
  );
});
