import { Amount } from '../money/money.ts';
import { priceCover } from './price-cover.ts';
import { SULT } from './covers.fixture.ts';
import { basePremium } from './gross-premiums.ts';
import { modalPremium } from './modal-premiums.ts';
import { presentValues } from './present-values.ts';
import { netLevelReserve } from './reserves.ts';

const basis = { mortality: SULT, interest: 0.05 };
const wholeLife = { plan: 'whole-life', issueAge: 40 };
const endowment = { plan: 'endowment', issueAge: 40, termYears: 20 };
const plain = presentValues(endowment, basis);

it.each(['mid-year', 'year-end'])(
  'values a compound bonus at (i − b)/(1 + b) with %s deaths, and the annuity at i',
  (deathTiming) => {
    const values = presentValues(
      { ...endowment, bonus: { kind: 'compound', rate: 0.02 } },
      { ...basis, deathTiming },
    );
    expect(values.benefits[0]).toBeCloseTo(
      presentValues(endowment, { ...basis, deathTiming, interest: 0.03 / 1.02 }).benefits[0],
      13,
    );
    expect(values.premiumAnnuity[0]).toBe(plain.premiumAnnuity[0]);
  },
);

it('reserves (1 + tb)·A + b·(IA) − P·ä for a simple bonus', () => {
  const yearEnd = { ...basis, deathTiming: 'year-end' };
  const values = presentValues({ ...wholeLife, bonus: { kind: 'simple', rate: 0.01 } }, yearEnd);
  // The Standard Ultimate Life Table at 50: A = 0.18931, (IA) = 5.8255 and ä = 17.0245.
  expect(netLevelReserve(values, 10)).toBeCloseTo(
    1.1 * 0.18931 + 0.01 * 5.8255 - values.netPremium * 17.0245,
    4,
  );
});

it('gives the older form P(1 + k) + c', () => {
  expect(basePremium(plain, { netPremiumMarkup: 0.2, maintenancePerSum: 0.003 }, 'annual').total).toBeCloseTo(
    1.2 * plain.netPremium + 0.003,
    14,
  );
});

it('gives industrial assurance a premium that meets P′ā = Ā + KP′ + kP′ā', () => {
  const values = presentValues(wholeLife, basis);
  const { total } = basePremium(values, { collection: 0.35, acquisitionPerFirstYear: 0.4 }, 'continuous');
  const annuity = values.coverAnnuity[0] - 0.5;
  expect(total * annuity).toBeCloseTo(values.benefits[0] + 0.4 * total + 0.35 * total * annuity, 14);
});

it('loads for the reserves held', () => {
  const savings = presentValues(
    { ...endowment, termYears: 10 },
    { mortality: { startAge: 40, rates: Array(10).fill(0) }, interest: 0 },
  );
  // The year-end reserves are 0.1, 0.2 … 1, and add up to 5.5.
  expect(basePremium(savings, { maintenancePerReserve: 0.01 }, 'annual').total).toBeCloseTo(
    0.1 + 0.055 / 10,
    14,
  );
});

it.each([
  [undefined, 1_000_000, 1000],
  [undefined, 9_000_000, 1000],
  [[{ from: '0', averageSum: '2000000' }], 1_000_000, 500],
  [
    [
      { from: '0', averageSum: '2000000' },
      { from: '5000000', averageSum: '10000000' },
    ],
    4_999_999,
    2500,
  ],
  [
    [
      { from: '0', averageSum: '2000000' },
      { from: '5000000', averageSum: '10000000' },
    ],
    5_000_000,
    500,
  ],
])('with the bands %j, a sum of %i bears %i of a policy expense of 1,000', (bands, sum, share) => {
  const priced = priceCover(endowment, { basis, loadings: { collection: 0.2 } });
  const rules = { currency: 'JPY', premiumBase: 'annual', policyExpense: { amount: '1000', bands } };
  expect(modalPremium(priced, rules, 'annual', new Amount(sum)).toNumber()).toBe(
    Math.round((sum * plain.netPremium + share) / 0.8),
  );
});
