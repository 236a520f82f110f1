import { withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from './story.fixture.ts';

const single = () => issued('lending', { premiumMode: 'single', issueDate: '2025-01-01' });

it('lends up to the limit and no more', () => {
  expect(() => single().ask('loan', { amount: '1200001' })).toThrow(
    'At most 1200000 can be borrowed on 2025-01-01. (rule: loan-limit)',
  );
  expect(() => issued('no-value').ask('loan', { amount: '1' })).toThrow('(rule: no-value-product)');
});

it('charges simple interest by the day, and adds it to the loan at the anniversary', () => {
  const story = single().ask('loan', { amount: '100000' }).wait(100);
  expect(story.payout).toBe(1_200_000 - 100_000 - 1000);
  expect(story.advanceTo('2026-01-11').last('loan-interest-added')).toEqual({
    on: '2026-01-01',
    interest: '3650',
  });
  expect(story.payout).toBe(1_200_000 - 103_650 - 104);
});

it('takes a repayment against the interest first', () => {
  const story = single().ask('loan', { amount: '100000' }).wait(100).ask('repayment', { amount: '11000' });
  expect(story.policy.loan).toMatchObject({ principal: '90000', interest: '0' });
  expect(story.copy().ask('repayment', { amount: '90001' }).last('loan-repaid').owedBack).toBe('1');
  expect(story.wait(10).ask('repayment').ledger).toEqual({
    cash: 1_201_090,
    'premium-income': -1_200_000,
    'loan-interest-income': -1090,
  });
});

it('lapses on the first day that the debt is above the cash value', () => {
  // 1,190,000 earns 119 a day, and 85 days of that pass the 10,000 to spare.
  const story = single().ask('loan', { amount: '1190000' }).wait(200);
  expect(story.last('lapsed')).toMatchObject({
    on: '2025-03-27',
    loanInterest: '-10115',
    writtenOff: '115',
    inSuspense: '0',
  });
  expect(() => story.ask('reinstatement', { amount: '0' })).toThrow('Reinstating takes 13800');
  expect(story.ask('reinstatement', { amount: '200000' }).policy).toMatchObject({
    status: 'in-force',
    loan: { principal: '1013800' },
  });
});

it('lends an annual premium against the value that it buys', () => {
  // The first year's value of 120,000 less the loan of 100,000 could not carry another 120,000.
  const story = issued('lending', { premiumMode: 'annual' })
    .advanceTo('2025-01-30')
    .ask('loan', { amount: '100000' })
    .advanceTo('2025-06-01');
  expect(story.policy).toMatchObject({ status: 'in-force', paidToDate: '2026-01-31' });
});

it('takes the debt off the sum that extended term carries on', () => {
  const borrower = issued('lending').pays(500_000).advanceTo('2026-01-15').ask('loan', { amount: '100000' });
  expect(borrower.ask('extended-term').ask('death').last('death-claimed').payout).toBe('1100000');
});

it('says that the debt is why no extended term is left, where the value is above the death benefit', () => {
  const rows = [{ termYears: 2, issueAge: 30, byDuration: [null, 1500, 1000] }];
  const terms = {
    plan: 'endowment',
    loans: { rate: 0, limit: 1 },
    filed: { cashValues: [{ table: 'values' }] },
  };
  const market = withProduct(terms, undefined, { values: { holds: 'cash-values', per: 1000, rows } });
  const proposal = { issueAge: 30, termYears: 2, sumAssured: '1000000', premiumMode: 'annual' };
  const story = issued('own', proposal, market).advanceTo('2025-01-30').ask('loan', { amount: '1100000' });
  expect(() => story.ask('extended-term')).toThrow('the debt of 1100000 leaves none');
});
