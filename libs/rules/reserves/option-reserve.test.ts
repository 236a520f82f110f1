import { monthAfter } from '#actuarial';
import { LAW, catalogue, level, withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { reserveOf, valuerOn } from './bases.fixture.ts';
import { monthEnds } from './month-ends.fixture.ts';

// A hundredth die each year and there is no interest, so the cover itself needs no reserve.
const basis = { mortality: level(0.01), interest: 0 };
const market = withProduct(
  {
    plan: 'term',
    basis,
    waiver: true,
    renewal: { lastAge: 60, guarantee: { strike: 1.1, up: 1.1, interest: 0 } },
  },
  catalogue.product({ id: 'savings' }).terms,
);
const NO_DEATHS = { ...LAW.male, multiplier: 0 };
const guaranteed = (premiumMode) =>
  issued('own', { premiumMode, sumAssured: '120000000', renewalGuarantee: true }, market);
const held = (story, renewalGuarantee) => reserveOf(story, { ...basis, renewalGuarantee }).premiumReserve;
const annuity = (years) => (1 - 0.99 ** years) / 0.01;

it.each([
  ['annual', 1],
  ['monthly', 12],
])('holds at issue the one %s premium that was collected, or else the whole price', (mode, count) => {
  const story = guaranteed(mode);
  const premium = story.policy.premium - 1_200_000 / count;
  // The premium was rounded to the yen.
  const rounding = count * annuity(10) * 0.5 + 1;
  expect(premium).toBeGreaterThan(100 * rounding);
  expect(Math.abs(held(story) - premium)).toBeLessThan(rounding);
  expect(Math.abs(held(story, 'gross') - count * premium * annuity(10))).toBeLessThan(rounding);
});

it('takes off the premiums that are still unpaid, down to nothing, and none under a waiver', () => {
  const story = guaranteed('annual');
  const premium = story.policy.premium - 1_200_000;
  story.pays(story.policy.premium, '2025-01-31');
  expect(held(story, 'gross') - held(story)).toBe(Math.round(premium * (annuity(9) - 1)));
  const waived = story.copy().ask('waiver');
  expect(held(waived)).toBe(held(waived, 'gross'));
  story.advanceTo('2026-02-10');
  expect(held(story)).toBe(Math.max(0, held(story, 'gross') - Math.round(premium * annuity(8))));
});

it.each(['standard', 'crvm'])("shows the rider's premiums as premiums in the movement: %s", (method) => {
  const story = guaranteed('monthly');
  const close = monthEnds(
    story,
    valuerOn({ ...basis, method, mortality: { male: NO_DEATHS, female: NO_DEATHS } }),
  );
  close('2024-01');
  for (let month = '2024-02'; month < '2024-06'; month = monthAfter(month)) {
    story.pays(story.policy.premium);
    const { movement } = close(month);
    expect(Number(movement.premiums)).toBe(story.policy.premium - 100_000);
    expect([movement.marketMoves, movement.unexplained]).toEqual(['0', '0']);
  }
});
