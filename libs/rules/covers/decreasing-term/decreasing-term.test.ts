import { level, withProduct } from '../../catalogue/catalogue.fixture.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { quotePremium } from '../../quotes/premium-quote.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';
import { assess } from '../../sales/assessment.ts';

/** A tenth die each year, and there is no interest or loading. */
const BASIS = { mortality: level(0.1), interest: 0 };
const TERMS = {
  plan: 'decreasing-term',
  basis: BASIS,
  loadings: {},
  surrender: {},
  premiumModes: ['annual', 'single'],
};
const market = withProduct(TERMS);

/** It pays 1,200,000, then 800,000, then 400,000. */
const bought = (premiumMode) => issued('own', { termYears: 3, premiumMode }, market);

it("costs a tenth of each year's benefit, for those who reach that year", () => {
  expect(bought('single').policy.premium).toBe(String(120_000 + 0.9 * 80_000 + 0.81 * 40_000));
});

it.each([
  ['2025-01-30', '1200000'],
  ['2025-01-31', '800000'],
  ['2027-01-30', '400000'],
])('pays for a death on %s', (date, benefit) => {
  expect(bought('single').advanceTo(date).ask('death').last('death-claimed').benefit).toBe(benefit);
});

it("shows each year's benefit in its quote", () => {
  const proposal = { insured: { sex: 'male' }, issueAge: 30, sumAssured: '1200000', termYears: 3 };
  const { years } = quotePremium(market.productOnSale('own'), proposal, '2024-01-31');
  expect(years.slice(1).map(({ deathBenefit }) => deathBenefit)).toEqual(['1200000', '800000', '400000']);
});

it('holds and pays nothing while level premiums leave its reserve below 0', () => {
  const story = bought('annual').advanceTo('2025-01-30');
  const premium = 224_400 / (1 + 0.9 + 0.81);
  expect(reserveOf(story, BASIS)).toMatchObject({
    basisReserve: Math.round(80_000 + 0.9 * 40_000 - 1.9 * premium),
    cashValue: 0,
    premiumReserve: 0,
  });
  expect(() => story.ask('paid-up')).toThrow(expect.objectContaining({ rule: 'value-remains' }));
});

it('is worth its falling benefits to an investor', () => {
  const request = { assessment: {}, investorYield: 0, listing: '' };
  const table = { startAge: 30, rates: [0.1, 0.1, 0.1, 1] };
  const { offering, fairValue } = assess(bought('single').advanceTo('2025-01-31').onToday, request, table);
  expect([offering.deathBenefit, fairValue.expectedPrice]).toEqual(['800000', String(80_000 + 0.9 * 40_000)]);
});

it.each([
  ['renewal-not-for-plan', { premiumModes: ['annual'], renewal: { lastAge: 80 } }],
  ['bonus-not-for-plan', { bonus: { kind: 'simple', rate: 0.01 } }],
])('is not published with %s', (code, terms) => {
  const draft = withProduct({ ...TERMS, ...terms }).productOnSale('own');
  expect(() => draft.toPublish(draft.terms)).toThrow(expect.objectContaining({ code }));
});
