import fc from 'fast-check';
import { floats } from '../money/floats.ts';
import { Amount } from '../money/money.ts';
import { surrenderAccount, surrenderAccountIn, surrenderShare } from './mva.ts';

const USD = { currency: 'USD', rounding: 'half-up' };
const hundredths = (min, max) => fc.integer({ min, max }).map((count) => count / 100);
const limits = fc.subarray(['charge', 'interest']);

it('pays the same in decimals, in floats and as a share, and never less than an exempt amount', () => {
  const reaches = fc.record({ exemptsFree: fc.boolean(), limitTo: limits, limitGainTo: limits });
  const shares = fc.record({
    adjustment: hundredths(-50, 150),
    charge: hundredths(0, 100),
    free: hundredths(0, 100),
    interest: hundredths(0, 50),
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), reaches, shares, (dollars, reach, rates) => {
      const termsIn = (of) => ({
        ...{ ...reach, ...rates },
        chargeFree: of((dollars * rates.free).toFixed(2)),
        interest: of((dollars * rates.interest).toFixed(2)),
      });
      const paid = surrenderAccount(
        new Amount(dollars),
        termsIn((text) => new Amount(text)),
        USD,
      ).surrenderValue.toNumber();
      expect(surrenderAccountIn(floats(USD), dollars, termsIn(Number)).surrenderValue + 0).toBe(paid + 0);
      expect(Math.abs(paid - dollars * surrenderShare(reach, rates))).toBeLessThan(0.011);
      expect(paid).toBeGreaterThanOrEqual(reach.exemptsFree ? termsIn(Number).chargeFree : 0);
    }),
    { seed: 19, numRuns: 1000 },
  );
});
