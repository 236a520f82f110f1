import { PLAN_BENEFITS, TRADITIONAL_PLANS } from '#actuarial';
import { product } from '#contracts';
import { JAPANESE_TERMS } from '#errors';
import { withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { reserveOf } from '../reserves/bases.fixture.ts';
import { COVER_KINDS } from './kinds.ts';

// What every plan of insurance must do. A new entry in `PLAN_BENEFITS` is held to these without more ado.

it('has rules and a Japanese name for exactly the plans that a product can name', () => {
  const plans = product.options.flatMap(({ shape: { plan } }) => plan.options ?? plan.value);
  expect(Object.keys(COVER_KINDS).sort()).toEqual(plans.sort());
  expect(plans.filter((plan) => !JAPANESE_TERMS[plan])).toEqual([]);
});

// A plan with terms of its own is tested beside its rules.
describe.each(TRADITIONAL_PLANS.filter((plan) => !PLAN_BENEFITS[plan].terms))('%s', (plan) => {
  const { onDeath, atEnd, isForLife } = PLAN_BENEFITS[plan];
  const [q, discount, years] = [0.1, 1 / 1.05, 10];
  const table = { startAge: 30, rates: [...Array(years - 1).fill(q), isForLife ? 1 : q] };
  const basis = { mortality: { male: table, female: table }, interest: 0.05 };
  const market = withProduct({ plan, basis, loadings: {}, surrender: {}, premiumModes: ['single'] });
  const bought = () => issued('own', { termYears: isForLife ? undefined : years }, market);

  it('costs the sum of its discounted benefits', () => {
    let [alive, value] = [1, 0];
    for (const [year, rate] of table.rates.entries()) {
      value += alive * rate * onDeath(year, years) * discount ** (year + 0.5);
      alive *= 1 - rate;
    }
    expect(Number(bought().policy.premium)).toBe(
      Math.round(1_200_000 * (value + alive * atEnd * discount ** years)),
    );
  });

  it('pays on death what it was priced to pay', () => {
    expect(Number(bought().advanceTo('2028-06-01').ask('death').last('death-claimed').payout)).toBe(
      Math.round(1_200_000 * onDeath(4, years)),
    );
  });

  it('pays at its end only what it was priced to pay', () => {
    const story = bought().advanceTo('2034-01-31');
    const status = atEnd > 0 ? 'matured' : 'expired';
    expect([story.policy.status, Number(story.last(status).payout)]).toEqual([status, 1_200_000 * atEnd]);
  });

  it('is reserved at its cash value on its own basis', () => {
    const story = bought().advanceTo('2028-06-01');
    expect(reserveOf(story, basis).basisReserve).toBe(story.payout);
  });
});
