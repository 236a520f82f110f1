import { instalmentsOn, instalmentsValue } from '#actuarial';
import { level, withProduct } from '../../catalogue/catalogue.fixture.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';

const income = (interest, premiumMode = 'single') =>
  issued(
    'own',
    { sumAssured: '100000', termYears: 10, premiumMode },
    withProduct({
      plan: 'family-income',
      guaranteedMonths: 24,
      basis: { mortality: level(0.01), interest },
      loadings: {},
      surrender: {},
      premiumModes: [premiumMode],
    }),
  );

const bySumming = (count, rate) =>
  Array.from({ length: count }, (_, month) => (1 + rate) ** (-month / 12)).reduce((a, b) => a + b, 0);

it.each([0, 1e-9, 0.03, -0.005])('values instalments as the sum of each one discounted at %d', (rate) => {
  expect(instalmentsValue(240, rate)).toBeCloseTo(bySumming(240, rate), 9);
});

it.each([
  ['2024-01-31', 120],
  ['2024-02-28', 120],
  ['2024-02-29', 119],
  ['2031-12-31', 25],
  ['2034-01-30', 24],
])('commutes a death on %s as %d instalments', (date, count) => {
  const story = income(0.03).advanceTo(date);
  expect(instalmentsOn(story.onToday.cover.forSale(), date)).toBe(count);
  expect(Number(story.ask('death').last('death-claimed').benefit)).toBe(
    Math.round(100_000 * bySumming(count, 0.03)),
  );
});

it("is reserved at the valuation basis's interest, instalments and all", () => {
  const [priced, cheaper] = [0.03, 0.01].map((interest) => income(interest).advanceTo('2028-06-01'));
  expect(reserveOf(priced, { mortality: level(0.01), interest: 0.01 }).basisReserve).toBe(cheaper.payout);
});

it('has no extended term', () => {
  expect(() => income(0.03, 'annual').ask('extended-term')).toThrow('has no extended term');
});
