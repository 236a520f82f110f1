import { arrearsOf, totalOf } from '../policy/arrears.ts';
import { withProduct } from '../catalogue/catalogue.fixture.ts';
import { surrenderValueOf } from '../quotes/surrender-value.ts';
import { scheduleOf } from '../quotes/schedule.ts';
import { nextPremium } from './next-premium.ts';
import { issued } from './story.fixture.ts';

// `savings` costs and gathers a 120th of its sum each month, over 10 years. As a rider over 5 years, 600,000 is 10,000 a month too.
const saver = { product: 'savings', sumAssured: '600000', termYears: 5 };
const withSaver = (terms = {}, product = 'savings') => issued(product, { riders: [saver], ...terms });
const due = (story) => totalOf(arrearsOf(story.onToday)).toNumber();
const riderOf = (story, index = 0) => story.policy.riders[index];

describe('a policy with riders', () => {
  it("is billed once for all, and keeps the main cover's sum and premium in their fields", () => {
    const story = withSaver();
    expect(story.last('issued').received).toBe('20000');
    expect(story.policy).toMatchObject({ sumAssured: '1200000', premium: '10000' });
    expect(story.pays(10_000, '2024-02-29').policy.status).toBe('in-grace');
    expect(story.pays(10_000).policy).toMatchObject({ status: 'in-force', paidToDate: '2024-03-31' });
  });

  it('is quoted with each cover, and they add up', () => {
    const quote = surrenderValueOf(withSaver({ premiumMode: 'annual' }).advanceTo('2024-04-15').onToday, {
      type: 'surrender',
    });
    expect(quote).toMatchObject({
      payout: '240000',
      cashValue: '60000',
      components: { reserve: '30000', riders: '30000', unearnedPremium: '180000' },
      covers: [
        { id: 'main', cashValue: '30000', unearnedPremium: '90000' },
        { id: 'savings', cashValue: '30000', unearnedPremium: '90000' },
      ],
    });
  });

  it('pays every cover on death', () => {
    expect(withSaver().ask('death').last('death-claimed')).toMatchObject({
      'benefit:main': '1200000',
      'benefit:savings': '600000',
      payout: '1800000',
    });
  });

  it('shows a rider in its values to come until it ends', () => {
    const { years } = scheduleOf(withSaver().onToday);
    expect(years.slice(4, 6).map(({ cashValue, premiumsToPay }) => [cashValue, premiumsToPay])).toEqual([
      ['1200000', '1180000'],
      ['720000', '1300000'],
    ]);
  });

  it("puts a rider's value into the paid-up sum, and ends it", () => {
    const story = withSaver().ask('paid-up');
    expect(story.policy.sumAssured).toBe('20000');
    expect(riderOf(story)).toMatchObject({ endedAs: 'surrendered' });
  });

  it('refunds what is left of it once the whole sum is bought', () => {
    const story = issued('savings', {
      sumAssured: '12000',
      riders: [{ ...saver, sumAssured: '6000000' }],
    }).ask('paid-up');
    expect([story.policy.sumAssured, story.last('made-paid-up').refunded]).toEqual(['12000', '88100']);
  });

  it("refunds a main cover's own value in the same way, where a floor has lifted it above the sum", () => {
    const market = withProduct({
      plan: 'whole-life',
      deathBenefitAtLeast: ['cash-value', 'premiums-paid'],
      loadings: {},
    });
    const story = issued(
      'own',
      { issueAge: 75, termYears: undefined, payingYears: 20, premiumMode: 'annual' },
      market,
    );
    story.pays(18 * story.policy.premium).advanceTo('2042-06-30');
    const before = story.payout;
    expect(story.onToday.worth().cashValue.toNumber()).toBeGreaterThan(1_200_000);
    expect(story.ask('paid-up').payout + Number(story.last('made-paid-up').refunded)).toBe(before);
  });

  it('lapses and is reinstated as one', () => {
    const story = withSaver().advanceTo('2024-04-01');
    expect(story.last('lapsed').cashValue).toBe('20000');
    expect(story.tries('reinstatement', { amount: '39999' })).toBe(false);
    expect(story.ask('reinstatement', { amount: '40000' }).payout).toBe(60_000);
  });

  it('takes a new mode for every cover', () => {
    const story = withSaver().ask('alteration', { premiumMode: 'annual' });
    expect([story.policy.premium, riderOf(story).premium]).toEqual(['120000', '120000']);
    expect(story.last('altered').received).toBe('220000');
  });

  it('is rated again for every cover when the age was wrong', () => {
    const terms = { riders: [{ product: 'term', sumAssured: '50000000', termYears: 5 }] };
    const [wrong, right] = [issued('endowment', terms), issued('endowment', { ...terms, issueAge: 45 })];
    wrong.ask('correction', { issueAge: 45 });
    expect(wrong.policy).toEqual(right.policy);
    expect(wrong.owed.toRecover.toNumber()).toBe(right.ledger.cash - wrong.ledger.cash);
  });
});

describe('a rider', () => {
  it('is added for its reserve since the anniversary, and its premium to the next due date', () => {
    const story = issued('savings', { premiumMode: 'annual' })
      .pays(120_000, '2025-01-31')
      .advanceTo('2025-05-10');
    story.ask('rider-addition', saver);
    expect(story.last('rider-added')).toMatchObject({
      reserveDifference: '30000',
      applied: '90000',
      received: '120000',
    });
    expect(riderOf(story)).toMatchObject({ afterYears: 1, addedOn: '2025-05-10' });
    expect(due(story.advanceTo('2026-01-31'))).toBe(240_000);
  });

  it('is reduced or dropped for its value, and the premium falls', () => {
    const story = withSaver().ask('reduction', { rider: 'savings', sumAssured: '150000' });
    expect(story.last('sum-reduced').payout).toBe('7500');
    expect(due(story.copy().advanceTo('2024-02-29'))).toBe(12_500);
    expect(story.ask('rider-removal', { rider: 'savings' }).last('rider-dropped').payout).toBe('2500');
    expect(due(story.advanceTo('2024-02-29'))).toBe(10_000);
  });

  it('lets the main premium in suspense count, once it is dropped', () => {
    const story = withSaver().pays(10_000, '2024-02-29').ask('rider-removal', { rider: 'savings' });
    expect(story.advanceTo('2024-04-01').policy).toMatchObject({
      status: 'in-grace',
      paidToDate: '2024-03-31',
    });
  });

  it('renews at the attained age, and ends with the main cover', () => {
    const term = { product: 'renewable', sumAssured: '5000000', termYears: 2 };
    const story = issued('endowment', { termYears: 3, premiumMode: 'annual', riders: [term] }).pays(
      2_000_000,
    );
    const alone = issued('renewable', { ...term, termYears: 1, issueAge: 32, premiumMode: 'annual' });
    expect(riderOf(story.advanceTo('2026-01-31'))).toMatchObject({
      afterYears: 2,
      termYears: 1,
      premium: alone.policy.premium,
    });
    expect(story.advanceTo('2027-01-31').last('matured').benefit).toBe('1200000');
  });

  it('is in the next premium at its renewed rate, and not once it is to end', () => {
    const term = { product: 'renewable', sumAssured: '5000000', termYears: 1 };
    const story = issued('renewable', {
      termYears: 1,
      premiumMode: 'annual',
      riders: [term, { ...term, product: 'term' }],
    });
    const foreseen = nextPremium(story.onToday).toNumber();
    expect(due(story.advanceTo('2025-01-31'))).toBe(foreseen);
    expect(foreseen).toBe(Number(story.policy.premium) + Number(riderOf(story).premium));
  });

  it('is paid its own maturity, and is billed no more', () => {
    const story = withSaver({ premiumMode: 'annual' }).pays(960_000).advanceTo('2029-01-31');
    expect([story.last('rider-ended').payout, due(story)]).toEqual(['600000', 120_000]);
  });

  it('is still billed when the main cover has been paid for, and then lapses alone', () => {
    const story = withSaver({ premiumMode: 'annual', payingYears: 1 }).advanceTo('2025-01-31');
    expect(due(story)).toBe(120_000);
    expect(story.pays(120_000).payout).toBe(1_200_000 + 240_000);
    story.advanceTo('2026-03-01');
    expect(story.policy).toMatchObject({
      status: 'in-force',
      suspense: '240000',
      riders: [{ endedAs: 'lapsed' }],
    });
    expect(story.payout).toBe(1_200_000 + 240_000);
  });

  it('pays a binding quote in place of a maturity that has come since', () => {
    const story = withSaver({ premiumMode: 'annual' }).pays(1_080_000).advanceTo('2029-01-31');
    const { cash } = story.ledger;
    story.ask('rider-removal', { rider: 'savings' }, '2029-01-30', { quoteId: 'quote' });
    expect([story.ledger.cash, story.owed.toRecover.toNumber()]).toEqual([cash, 0]);
  });

  it('stays when a corrected age is outside its limits', () => {
    const story = issued('savings', {}, withProduct({ plan: 'term', limits: { issueAge: { max: 30 } } }));
    story
      .wait(3)
      .ask('rider-addition', { product: 'own', sumAssured: '5000000', termYears: 5 })
      .ask('correction', { issueAge: 35 });
    expect([story.plan.dropped, story.policy.riders.length]).toEqual([[], 1]);
  });

  it('keeps the due dates of a policy issued on 29 February', () => {
    const story = issued('savings', { issueDate: '2024-02-29' }).pays(120_000).advanceTo('2025-03-10');
    expect(story.ask('rider-addition', saver).policy.paidToDate).toBe('2025-03-29');
    expect(story.payout).toBe(130_000 + 10_000);
  });

  it.each([
    [{ ...saver, termYears: 11 }, 'would outlast the main cover'],
    [{ product: 'fixed', sumAssured: '100', termYears: 3 }, 'needs traditional insurance'],
    [{ ...saver, id: 'savings' }, 'has had a rider "savings" already'],
    [{ ...saver, termYears: undefined }, 'The rider "savings":'],
  ])('is refused as %j', (rider, reason) => {
    expect(() => withSaver().ask('rider-addition', rider)).toThrow(reason);
  });

  it('keeps to what the products say of riders', () => {
    expect(() => issued('own', {}, withProduct({ soldAs: 'rider' }))).toThrow('only as a rider');
    expect(() => issued('own', { riders: [saver] }, withProduct({ riders: ['term'] }))).toThrow(
      'cannot carry',
    );
  });
});
