import fc from 'fast-check';
import { issued } from './story.fixture.ts';

it('pays out a reduction in proportion, and lowers the premium', () => {
  const story = issued('savings', { premiumMode: 'annual' })
    .advanceTo('2024-06-30')
    .ask('reduction', { sumAssured: '900000' });
  expect(story.last('sum-reduced')).toMatchObject({
    reserve: '15000',
    unearnedPremium: '15000',
    payout: '30000',
  });
  expect(story.policy.premium).toBe('90000');
});

it('repays a loan out of a reduction, as far as the new limit needs', () => {
  const story = issued('lending', { premiumMode: 'single' })
    .ask('loan', { amount: '700000' })
    .ask('reduction', { sumAssured: '600000' });
  expect(story.last('sum-reduced')).toMatchObject({ loan: '-100000', payout: '500000' });
});

it('makes a policy paid-up for its cash value less debt, and refunds unearned premium', () => {
  const story = issued('lending', { premiumMode: 'annual' })
    .advanceTo('2024-06-30')
    .ask('loan', { amount: '10000' })
    .ask('paid-up');
  expect(story.last('made-paid-up')).toMatchObject({ cashValue: '60000', refunded: '60000' });
  expect(story.advanceTo('2034-01-31').last('matured').payout).toBe('50000');
});

describe('extended term, where a tenth die each year', () => {
  const after = (years) => {
    const story = issued('risky', { premiumMode: 'annual', issueDate: '2021-01-01' });
    return story.pays(Number(story.policy.premium) * (years - 1)).advanceTo(`${2021 + years}-01-01`);
  };

  it('buys whole years and then days, in a straight line', () => {
    // Three years of cover cost 0.1 + 0.09 + 0.081 of the sum, and the fourth, a leap year, 0.0729.
    const story = after(4);
    const days = Math.floor((366 * (story.payout / 1_200_000 - 0.271)) / 0.0729);
    expect(story.ask('extended-term').policy.extendedTerm).toEqual({
      endsOn: new Date(Date.UTC(2028, 0, 1 + days)).toISOString().slice(0, 10),
      pureEndowment: '0',
    });
    expect(days).toBeGreaterThan(0);
    expect(story.advanceTo('2031-01-01').policy.status).toBe('expired');
  });

  it('buys a pure endowment with what is left', () => {
    const story = after(9);
    const pureEndowment = String(Math.floor((story.payout - 120_000) / 0.9));
    expect(story.ask('extended-term').advanceTo('2031-01-01').last('matured').payout).toBe(pureEndowment);
  });
});

it('renews at the attained age until the last age, and keeps the old premium for the old term', () => {
  const story = issued('renewable');
  const { premium } = story.policy;
  story.pays(118 * Number(premium)).advanceTo('2034-01-31');
  expect(story.policy).toMatchObject({
    status: 'in-grace',
    termYears: 5,
    premium: issued('renewable', { issueAge: 40, termYears: 5 }).policy.premium,
  });
  expect(story.pays(premium).policy.paidToDate).toBe('2034-01-31');
  expect(story.pays(100_000).advanceTo('2040-01-01').policy).toMatchObject({
    status: 'expired',
    endedOn: '2039-01-31',
  });
});

it('converts only what a surrender would pay, and puts it towards the new premiums', () => {
  const story = issued('low-value', { termYears: undefined, payingYears: 15, premiumMode: 'annual' });
  const { payout } = story.pays(9 * Number(story.policy.premium)).advanceTo('2033-06-01');
  story.ask('conversion', { product: 'savings', sumAssured: '1200000', termYears: 10 });
  expect(Number(story.last('converted').withheld)).toBeLessThan(0);
  expect(story.policy).toMatchObject({
    issueDate: '2033-06-01',
    issueAge: 39,
    paidToDate: '2033-07-01',
    suspense: String(payout - 10_000),
  });
});

it('changes the owner and leaves the beneficiary', () => {
  expect(issued('savings', { beneficiary: 'B' }).ask('parties', { owner: 'A' }).policy).toMatchObject({
    owner: 'A',
    beneficiary: 'B',
  });
});

it('never pays more for surrendering just after paid-up, extended term or conversion than just before', () => {
  const changes = fc.oneof(
    fc.constantFrom(['paid-up'], ['extended-term']),
    fc
      .tuple(
        fc.constantFrom('unloaded', 'savings', 'endowment', 'no-value'),
        fc.constantFrom('monthly', 'annual', 'single'),
        fc.integer({ min: 10_000, max: 3_000_000 }),
      )
      .map(([product, premiumMode, sum]) => [
        'conversion',
        { product, premiumMode, sumAssured: String(sum), termYears: 5 },
      ]),
  );
  const policies = fc.record({
    product: fc.constantFrom('term', 'endowment', 'whole-life', 'low-value', 'unloaded'),
    premiumMode: fc.constantFrom('monthly', 'annual'),
    issueAge: fc.integer({ min: 20, max: 70 }),
    sum: fc.integer({ min: 500_000, max: 50_000_000 }),
    days: fc.integer({ min: 0, max: 2190 }),
    daysUnpaid: fc.nat(70),
    borrowed: fc.constantFrom(0, 0.5),
  });
  let made = 0;
  fc.assert(
    fc.property(policies, changes, ({ product, sum, days, daysUnpaid, borrowed, ...terms }, change) => {
      const story = issued(product, {
        ...terms,
        sumAssured: String(sum),
        termYears: /life|low/.test(product) ? undefined : 20,
        payingYears: 6,
      });
      story
        .pays(story.policy.premium * 100)
        .wait(days)
        .tries('refund');
      story.tries('loan', { amount: String(1 + Math.floor(borrowed * story.payout)) });
      const before = story.wait(daysUnpaid).payout;
      const { cash } = story.ledger;
      if (!story.tries(...change)) return;
      made++;
      expect(story.payout + cash - story.ledger.cash).toBeLessThanOrEqual(before);
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(made).toBeGreaterThan(250);
});
