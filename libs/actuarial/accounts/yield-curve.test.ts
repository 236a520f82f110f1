import fc from 'fast-check';
import { tidyRate } from './yield-curve.ts';

it('tidies a rate as its text would be rounded, on and off a tie', () => {
  const ties = fc.integer({ min: -1e11, max: 1e11 }).map((count) => (count + 0.5) / 1e12);
  fc.assert(
    fc.property(fc.oneof(ties, fc.double({ min: -20, max: 20, noNaN: true })), (rate) => {
      expect(tidyRate(rate)).toBe(Number(rate.toFixed(12)));
    }),
    { seed: 16, numRuns: 2000 },
  );
});
