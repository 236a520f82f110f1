import fc from 'fast-check';
import { payablePerSum } from './cash-values.ts';
import { LOADINGS, SULT, covers } from './covers.fixture.ts';
import { basePremium } from './gross-premiums.ts';
import { adjustedPremium, minimumCashValues } from './minimum-cash-values.ts';
import { presentValues } from './present-values.ts';
import { priceCover } from './price-cover.ts';
import { netLevelReserve } from './reserves.ts';

const level = (rate) => ({ startAge: 0, rates: Array(100).fill(rate) });

it('prices a benefit of at least the premiums paid as the equation of value solves it', () => {
  // One year in which half die, at no interest: P = ½·P + ½ + 0.2, so that a death gets more than the sum.
  const priced = priceCover(
    {
      plan: 'endowment',
      issueAge: 30,
      termYears: 1,
      singlePremium: true,
      deathBenefitAtLeast: ['premiums-paid'],
    },
    { basis: { mortality: level(0.5), interest: 0 }, loadings: { acquisitionPerSum: 0.2 } },
  );
  expect(basePremium(priced.values, { acquisitionPerSum: 0.2 }, 'annual').total).toBeCloseTo(1.4, 12);
});

it('leaves mortality out of a reserve that a death is paid', () => {
  // At a negative rate the reserve is above the sum, so with no sum at risk it is nearly a deposit.
  const cover = { plan: 'endowment', issueAge: 30, termYears: 10, singlePremium: true };
  const basis = { mortality: level(0.1), interest: -0.02 };
  const floored = priceCover({ ...cover, deathBenefitAtLeast: ['cash-value'] }, { basis });
  expect(floored.values.benefits[0]).toBeCloseTo(0.98 ** -10, 3);
  expect(priceCover(cover, { basis }).values.benefits[0]).toBeLessThan(1.16);
});

it('settles on floors that are the values of the cover that has them', () => {
  const terms = {
    basis: { mortality: SULT, interest: 0.01 },
    loadings: LOADINGS,
    surrender: { chargePerSum: 0.01 },
  };
  fc.assert(
    fc.property(covers, (cover) => {
      const priced = priceCover({ ...cover, deathBenefitAtLeast: ['cash-value', 'premiums-paid'] }, terms);
      const premium = basePremium(priced.values, LOADINGS, 'annual').total;
      for (const [year, least] of priced.cover.leastOnDeath.entries()) {
        const paid = premium * Math.min(cover.payingYears, year + 6.5 / 12);
        expect(least).toBeCloseTo(Math.max(paid, payablePerSum(priced, year + 0.5)), 9);
      }
      expect(priced.values.netPremium).toBeGreaterThanOrEqual(priceCover(cover, terms).values.netPremium);
      expect(priced.paidUp.plainValues.benefits[0]).toBeCloseTo(
        presentValues(cover, terms.basis).benefits[0],
        12,
      );
    }),
    { seed: 19, numRuns: 25 },
  );
});

it('refuses a return of premiums that no premium can pay for', () => {
  const cover = { plan: 'whole-life', issueAge: 70, deathBenefitAtLeast: ['premiums-paid'] };
  const terms = { basis: { mortality: SULT, interest: 0 }, loadings: { collection: 0.2 } };
  expect(() => priceCover(cover, terms)).toThrow('no premium can pay');
});

it('takes premiums from one basis and cash values from another', () => {
  const cover = { plan: 'whole-life', issueAge: 40, payingYears: 20 };
  const [basis, cashValueBasis] = [0.03, 0.045].map((interest) => ({ mortality: SULT, interest }));
  const priced = priceCover(cover, { basis, cashValueBasis });
  expect(priced.values.netPremium).toBe(presentValues(cover, basis).netPremium);
  expect(payablePerSum(priced, 12)).toBe(netLevelReserve(presentValues(cover, cashValueBasis), 12));
  expect(() =>
    priceCover(cover, { basis, cashValueBasis: { ...basis, mortality: { ...SULT, lastAge: 100 } } }),
  ).toThrow('must end at the same age');
});

it('gives the minimum cash values of a separate implementation, where the cap on the premium binds', () => {
  const values = presentValues(
    { plan: 'whole-life', issueAge: 65, payingYears: 10 },
    { mortality: SULT, interest: 0.05, deathTiming: 'year-end' },
  );
  const allowance = { perSum: 0.01, perPremium: 1.25, premiumCap: 0.04 };
  const minimums = minimumCashValues(values, allowance);
  expect(1e6 * adjustedPremium(values, allowance)).toBeCloseTo(52_880.86, 1);
  expect(minimums[1]).toBe(0);
  expect(1e6 * minimums[2]).toBeCloseTo(34_995.11, 1);
});
