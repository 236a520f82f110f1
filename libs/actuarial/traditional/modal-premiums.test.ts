import fc from 'fast-check';
import { Amount, sumOf } from '../money/money.ts';
import { priceCover } from './price-cover.ts';
import { LOADINGS, bases, covers } from './covers.fixture.ts';
import { modalPremium, premiumBreakdown } from './modal-premiums.ts';
import { cashValueWarnings, yearlyValues } from './yearly-values.ts';

const noDeaths = { startAge: 0, rates: Array(100).fill(0) };
const endowment = { plan: 'endowment', issueAge: 30, termYears: 10 };

it.each([
  ['annual', 'annual', '100001'],
  ['annual', 'half-yearly', '52000'],
  ['annual', 'monthly', '9091'],
  ['annual', 'group-monthly', '8333'],
  ['monthly', 'monthly', '8333'],
  ['monthly', 'annual', '94167'],
  ['monthly', 'half-yearly', '48334'],
  ['monthly', 'group-monthly', '7983'],
])('on the %s base, rounds a %s premium once, to %s', (premiumBase, mode, expected) => {
  // With no deaths or interest the bases are 100,000.6 a year and 8,333.383… a month.
  const priced = priceCover(endowment, { basis: { mortality: noDeaths, interest: 0 } });
  expect(modalPremium(priced, { currency: 'JPY', premiumBase }, mode, new Amount(1_000_006)).toString()).toBe(
    expected,
  );
});

it('breaks a premium into parts that add up to it exactly', () => {
  const modes = fc.constantFrom('annual', 'half-yearly', 'monthly', 'group-monthly');
  const rules = fc.record({
    currency: fc.constantFrom('JPY', 'USD'),
    premiumBase: fc.constantFrom('annual', 'monthly'),
  });
  fc.assert(
    fc.property(
      covers,
      bases,
      rules,
      modes,
      fc.integer({ min: 1000, max: 1e9 }),
      (cover, basis, rule, mode, sum) => {
        const args = [priceCover(cover, { basis, loadings: LOADINGS }), rule, mode, new Amount(sum)];
        const parts = premiumBreakdown(...args);
        expect(sumOf(Object.values(parts))).toEqual(modalPremium(...args));
        if (mode === rule.premiumBase) expect(parts.modeAdjustment.isZero()).toBe(true);
      },
    ),
    { seed: 6 },
  );
});

it('flags a cash value above the death benefit', () => {
  const sum = new Amount(1000);
  const warningsAt = (interest) => {
    const priced = priceCover(
      { ...endowment, singlePremium: true },
      { basis: { mortality: noDeaths, interest } },
    );
    return cashValueWarnings(yearlyValues(priced, sum, { currency: 'JPY' }));
  };
  expect(warningsAt(0.01)).toEqual([]);
  expect(warningsAt(-0.01)).toEqual([expect.stringContaining('policy year 1')]);
});
