import { withProduct } from '../catalogue/catalogue.fixture.ts';
import { loanOffer } from '../policy/offers.ts';
import { issued } from './story.fixture.ts';

it('gives grace to the end of the next month, and lapses the day after', () => {
  const story = issued('savings').advanceTo('2024-03-31');
  expect(story.policy).toMatchObject({
    status: 'in-grace',
    paidToDate: '2024-02-29',
    graceEndsOn: '2024-03-31',
  });
  expect(story.advanceTo('2024-06-01').last('lapsed')).toMatchObject({
    on: '2024-04-01',
    cashValue: '10000',
    inSuspense: '10000',
  });
});

it('counts grace in days where the product does', () => {
  expect(issued('american', { issueDate: '2024-01-10' }).advanceTo('2024-06-01').last('lapsed').on).toBe(
    '2024-03-13',
  );
});

it('holds a short payment until the rest comes', () => {
  const story = issued('savings').pays(6000, '2024-03-01');
  expect(story.policy).toMatchObject({ status: 'in-grace', suspense: '6000' });
  expect(story.pays(4500).policy).toMatchObject({
    status: 'in-force',
    paidToDate: '2024-03-31',
    suspense: '500',
  });
  expect(story.ask('refund').ledger).toEqual({ cash: 20_000, 'premium-income': -20_000 });
});

it('applies an advance payment on each due date, and returns the rest on surrender', () => {
  const story = issued('savings').pays(35_000).advanceTo('2024-04-15');
  expect(story.history.slice(2).map(({ effectiveDate }) => effectiveDate)).toEqual([
    '2024-02-29',
    '2024-03-31',
  ]);
  expect(story.ask('surrender').last('surrendered')).toMatchObject({
    reserve: '30000',
    suspense: '15000',
    payout: '45000',
  });
});

it('refunds what is left after the last premium, and owes back any more', () => {
  const story = issued('savings', { payingYears: 2, premiumMode: 'annual' }).pays(600_001, '2025-01-31');
  expect(story.last('premium-received')).toMatchObject({ applied: '600000', refunded: '1' });
  expect(story.pays(1).ledger['refunds-due']).toBe(-1);
});

it('lends an unpaid premium while the cash value can carry it', () => {
  const story = issued('lending').pays(3000, '2024-03-01').advanceTo('2024-04-01');
  expect(story.last('premium-lent')).toEqual({ on: '2024-04-01', lent: '7000', applied: '10000' });
  expect(story.policy).toMatchObject({
    status: 'in-grace',
    paidToDate: '2024-03-31',
    graceEndsOn: '2024-04-30',
  });
});

it('lapses when the cash value cannot carry the premium', () => {
  const story = issued('endowment').advanceTo('2024-05-01');
  expect([story.last('premium-lent'), story.last('lapsed').on]).toEqual([undefined, '2024-04-01']);
});

describe('reinstatement', () => {
  const lapsed = () => issued('savings').advanceTo('2024-06-15');

  it('takes every premium in arrears, and leaves the books as if they had been paid', () => {
    expect(() => lapsed().ask('reinstatement', { amount: '39999' })).toThrow('Reinstating takes 40000');
    const story = lapsed().ask('reinstatement', { amount: '40000' });
    expect(story.policy).toEqual(issued('savings').pays(40_000).advanceTo('2024-06-15').policy);
    expect(story.ledger).toEqual({ cash: 50_000, 'premium-income': -50_000 });
  });

  it('is open for three years', () => {
    expect(lapsed().advanceTo('2027-03-31').tries('reinstatement', { amount: '400000' })).toBe(true);
    expect(() => lapsed().advanceTo('2027-04-01').ask('reinstatement', { amount: '400000' })).toThrow(
      '(rule: reinstatement-period)',
    );
  });

  it('is not needed to claim the value', () => {
    expect(lapsed().ask('surrender').last('surrendered').payout).toBe('10000');
  });
});

it('gives a mode its own grace, which may run to a monthly anniversary', () => {
  const market = withProduct({ loans: undefined, graceByMode: { annual: { policyMonths: 2 } } });
  const graceOf = (premiumMode, due) =>
    issued('own', { premiumMode, issueDate: '2023-12-31' }, market).advanceTo(due).policy.graceEndsOn;
  expect([graceOf('annual', '2024-12-31'), graceOf('monthly', '2024-01-31')]).toEqual([
    '2025-02-28',
    '2024-02-29',
  ]);
});

describe('while a premium is on its way', () => {
  /** Twelve premiums are paid, and the thirteenth is due. */
  const waiting = () => issued('lending').pays(110_000).advanceTo('2025-02-10');

  it('lends up to the limit less that premium', () => {
    expect(loanOffer(waiting().onToday).available.toNumber()).toBe(110_000);
    expect(waiting().ask('loan', { amount: '110000' }).policy.status).toBe('in-grace');
  });

  it.each([
    ['reduction', { sumAssured: '600000' }],
    ['conversion', { product: 'savings', sumAssured: '600000', termYears: 5 }],
    ['alteration', { termYears: 20 }],
  ])('makes a %s net of it, so that it does not matter which comes first', (type, fields) => {
    const [debitLast, debitFirst] = [
      waiting().ask(type, fields).pays(10_000),
      waiting().pays(10_000).ask(type, fields),
    ];
    const withSuspenseRefunded = (story) => (story.tries('refund'), [story.policy, story.ledger]);
    expect(withSuspenseRefunded(debitLast)).toEqual(withSuspenseRefunded(debitFirst));
  });
});

it('owes back a premium that the policy cannot take', () => {
  expect(issued('savings').ask('death').pays(10_000, '2024-02-27').ledger['refunds-due']).toBe(-10_000);
});
