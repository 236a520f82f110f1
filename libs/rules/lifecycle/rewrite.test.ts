import { catalogue } from '../catalogue/catalogue.fixture.ts';
import { issued } from './story.fixture.ts';

describe('a death reported late', () => {
  it('refunds the premiums taken since', () => {
    const story = issued('savings')
      .pays(10_000, '2024-03-01')
      .pays(10_000, '2024-04-01')
      .pays(10_000, '2024-05-01')
      .ask('death', {}, '2024-03-10');
    expect(story.plan.dropped.map(({ type }) => type)).toEqual(['premium-received', 'premium-received']);
    expect(story.ledger).toEqual({
      cash: 40_000 - 1_200_000,
      'premium-income': -20_000,
      'death-benefits': 1_200_000,
      'refunds-due': -20_000,
    });
  });

  it('is covered although the policy has lapsed since', () => {
    expect(
      issued('savings').advanceTo('2024-09-01').ask('death', {}, '2024-02-10').last('death-claimed').payout,
    ).toBe('1200000');
  });

  it('recovers annuity payments made since', () => {
    const story = issued('resetting', { issueDate: '2024-01-01', sumAssured: '1000000', termYears: 3 })
      .advanceTo('2029-06-01')
      .ask('death', {}, '2027-06-01');
    expect(story.last('corrected').toRecover).toBe('419873.16');
  });

  it('cannot come before the policy', () => {
    expect(() => issued('savings').wait(5).ask('death', {}, '2024-01-30')).toThrow('(rule: within-history)');
  });
});

describe('a reversal', () => {
  const paid = () => issued('savings').pays(10_000, '2024-03-01').advanceTo('2024-04-10');

  it('of a payment that bounced lets the policy lapse as it would have', () => {
    const story = paid().ask('reversal', { version: 3, cash: 'void' });
    expect([story.policy.endedOn, story.ledger.cash]).toEqual(['2024-04-01', 10_000]);
  });

  it('of a payment that was really made owes it back', () => {
    expect(paid().ask('reversal', { version: 3, cash: 'stands' }).ledger).toMatchObject({
      cash: 20_000,
      'refunds-due': -10_000,
    });
  });

  it.each([
    [{ version: 3 }, 'cash-accounted-for'],
    [{ version: 2 }, 'reversible'],
    [{ version: 1 }, 'reversible'],
  ])('%j is refused by the rule %s', (request, rule) => {
    expect(() => paid().ask('reversal', request)).toThrow(`(rule: ${rule})`);
  });
});

it('keeps the product version that an undone renewal had', () => {
  const story = issued('renewable', { termYears: 1 }).pays(50_000).advanceTo('2025-06-01');
  const { product } = story.policy;
  story.catalogue = {
    ...catalogue,
    productOnSale: (id, date, version) => catalogue.productOnSale(version ? id : 'term'),
  };
  expect(story.ask('parties', { owner: 'A' }, '2024-06-01').policy.product).toEqual(product);
});

it('voids the money of the original, when the transaction has been redone for another amount', () => {
  const story = issued('lending', { premiumMode: 'single' })
    .wait(10)
    .ask('surrender')
    .ask('loan', { amount: '100000' }, '2024-01-31');
  const { ledger } = story.ask('reversal', { version: 5, cash: 'void' });
  expect(ledger).toEqual({ cash: 1_100_000, 'premium-income': -1_200_000, 'policy-loans': 100_000 });
});

describe('a mistyped death that is reversed as void', () => {
  const payer = () =>
    issued('savings').pays(10_000, '2024-03-01').pays(10_000, '2024-04-01').pays(10_000, '2024-05-01');

  it('brings back the premiums that it dropped', () => {
    const story = payer().ask('death', {}, '2024-02-10').undo('death-claimed', 'void');
    expect(story.plan.restored).toHaveLength(3);
    expect([story.policy, story.ledger]).toEqual([payer().policy, payer().ledger]);
  });

  it('applies a premium that came while it stood', () => {
    const story = payer().ask('death').pays(10_000, '2024-06-01').undo('death-claimed', 'void');
    const twin = payer().pays(10_000, '2024-06-01');
    expect([story.policy, story.ledger]).toEqual([twin.policy, twin.ledger]);
  });

  it('does not bring back a dropped premium that has since bounced', () => {
    const story = payer().ask('death', {}, '2024-04-10').undo('premium-received', 'void');
    expect(story.ledger).not.toHaveProperty('refunds-due');
    expect(story.undo('death-claimed', 'void').ledger).toEqual({ cash: 30_000, 'premium-income': -30_000 });
  });

  it('recovers a refund that was paid meanwhile', () => {
    const story = payer().ask('death', {}, '2024-04-10').ask('owed-refund').undo('death-claimed', 'void');
    expect(story.ledger).toEqual({ cash: 30_000, 'premium-income': -40_000, 'amounts-to-recover': 10_000 });
  });

  it("pays an annuity's missed payments, and not again those that were made", () => {
    const annuitant = () =>
      issued('pension', { termYears: 1, allocation: { bond: 1 } }).advanceTo('2026-01-01');
    const story = annuitant()
      .ask('death', {}, '2025-03-01')
      .advanceTo('2026-09-01')
      .undo('death-claimed', 'void');
    const twin = annuitant().advanceTo('2026-09-01');
    expect([story.policy, story.ledger]).toEqual([twin.policy, twin.ledger]);
  });
});

it('voids the payments of an annuity whose start is reversed as void', () => {
  const saver = () => issued('pension', { allocation: { bond: 1 } }).advanceTo('2025-01-01');
  expect(saver().ask('annuitisation', {}, '2024-03-01').undo('annuitised', 'void').ledger).toEqual(
    saver().ledger,
  );
});
