import { issued } from './story.fixture.ts';

it('pays the sum and the unearned premium on death, less the loan', () => {
  const story = issued('lending', { premiumMode: 'annual' })
    .advanceTo('2024-04-30')
    .ask('loan', { amount: '20000' })
    .wait(10)
    .ask('death');
  expect(story.last('death-claimed')).toMatchObject({
    benefit: '1200000',
    unearnedPremium: '80000',
    loan: '-20000',
    loanInterest: '-20',
    payout: '1259980',
  });
});

it('covers a death in grace, less the premiums due', () => {
  expect(issued('savings').advanceTo('2024-03-31').ask('death').last('death-claimed')).toMatchObject({
    unpaidPremiums: '-20000',
    payout: '1180000',
  });
});

it('refunds the reserve on an excluded death, even where there is no cash value', () => {
  const story = issued('no-value', { termYears: 30, premiumMode: 'annual' })
    .pays(500_000)
    .advanceTo('2034-01-30')
    .ask('refund');
  const { priced } = story.onToday.cover.forSale();
  const reserve = priced.values.benefits[10] - priced.values.netPremium * priced.values.premiumAnnuity[10];
  expect(story.payout).toBe(0);
  expect(Number(story.ask('death', { excluded: true }).last('death-claimed').payout)).toBe(
    Math.round(1_200_000 * reserve),
  );
  expect(reserve).toBeGreaterThan(0);
});

it('matures an endowment, and lets a term policy expire', () => {
  expect(issued('savings', { premiumMode: 'single' }).advanceTo('2040-01-01').last('matured')).toMatchObject({
    on: '2034-01-31',
    payout: '1200000',
  });
  expect(issued('term').pays(500_000).advanceTo('2040-01-01').policy).toMatchObject({
    status: 'expired',
    endedOn: '2034-01-31',
  });
});

it('pays nothing twice', () => {
  expect(() => issued('savings').ask('surrender').ask('death')).toThrow(
    'status is surrendered since 2024-01-31',
  );
});
