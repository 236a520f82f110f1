import { catalogue, withProduct } from '../catalogue/catalogue.fixture.ts';
import { loanOffer } from '../policy/offers.ts';
import { issued } from './story.fixture.ts';

// `sharing` earns 1% of 120,000 in its first year and of 240,000 in its second. What is left earns 0.01% a day.
const sharing = (dividendOption, market) =>
  issued('sharing', { premiumMode: 'annual', dividendOption }, market).pays(120_000);

describe('a dividend', () => {
  it('accumulates by default, and is paid with its interest on surrender or death', () => {
    const story = sharing().pays(120_000).advanceTo('2026-01-31');
    expect(story.last('dividend-allotted')).toMatchObject({
      dividend: '2400',
      dividendInterest: '44',
      accumulated: '3644',
    });
    story.wait(100);
    for (const [type, recorded] of [
      ['surrender', 'surrendered'],
      ['death', 'death-claimed'],
    ]) {
      const ended = story.copy().ask(type);
      expect(ended.last(recorded)).toMatchObject({ dividends: '3644', dividendInterest: '36' });
      expect([
        ended.ledger.dividends,
        ended.ledger['interest-credited'],
        ended.ledger['dividends-accumulated'],
      ]).toEqual([3600, 80, undefined]);
    }
  });

  it('can be withdrawn, also from a lapsed policy', () => {
    const story = sharing().advanceTo('2026-03-01');
    expect(story.policy.status).toBe('lapsed');
    expect(() => story.ask('dividend-withdrawal', { amount: '9999' })).toThrow('are 3655');
    expect(story.ask('dividend-withdrawal').policy.dividends).toBeUndefined();
  });

  it('is paid in cash', () => {
    expect(sharing('cash').advanceTo('2025-01-31').ledger).toMatchObject({ cash: 238_800, dividends: 1200 });
  });

  it('is set against the premium of its day', () => {
    const story = issued('sharing', { premiumMode: 'annual', dividendOption: 'premium' }).pays(
      118_800,
      '2025-01-31',
    );
    expect(story.policy).toMatchObject({ status: 'in-force', paidToDate: '2026-01-31' });
  });

  it('buys additions, which earn dividends and are paid with the sum', () => {
    const story = sharing('additions').advanceTo('2026-01-31');
    expect(story.policy.dividends.additions).toBe('3612');
    expect(story.copy().pays(120_000).payout).toBe(360_000 + 3612);
    expect(story.pays(120_000).ask('death').last('death-claimed').benefit).toBe('1203612');
  });

  it('comes with the maturity, for the last year too', () => {
    const story = issued('sharing', { premiumMode: 'annual', termYears: 1 }).advanceTo('2025-01-31');
    expect(story.last('matured').payout).toBe('1212000');
  });

  it('begins in the year that the product names, and may be held for every fifth', () => {
    const terms = {
      ...catalogue.product({ id: 'sharing' }).terms,
      dividends: { firstYear: 2, everyYears: 5, option: 'cash' },
    };
    const market = {
      ...withProduct(terms),
      observe: (kind, _, date) => catalogue.observe(kind, 'sharing', date),
    };
    const story = issued('own', { premiumMode: 'annual' }, market).pays(600_000).advanceTo('2028-01-31');
    expect(story.policy.dividends).toEqual({ held: String(2400 + 3600 + 4800) });
    expect(story.advanceTo('2029-01-31').last('dividend-allotted').payout).toBe('16800');
  });

  it("waits for its year's scale", () => {
    const stale = { ...catalogue, observe: (kind, series) => catalogue.observe(kind, series, '2024-06-01') };
    expect(() => sharing('cash', stale).advanceTo('2025-01-31')).toThrow(
      'No dividend scale of "sharing" has been declared for 2025-01-31',
    );
  });

  it('is worked out again on a corrected scale, and only the difference is owed', () => {
    const story = sharing('cash').advanceTo('2025-06-01');
    story.catalogue = {
      ...catalogue,
      observe: (...key) => ({ ...catalogue.observe(...key), version: 2, interest: 0.015 }),
    };
    expect([story.reprice().owed.refund.toNumber(), story.ledger.cash]).toEqual([600, 238_800]);
  });

  describe('on a scale that is halved afterwards', () => {
    const halved = (story) => {
      story.catalogue = {
        ...catalogue,
        observe: (...key) => ({ ...catalogue.observe(...key), version: 2, interest: 0.005 }),
      };
      return story.reprice();
    };

    it('leaves a withdrawal standing as far as it can', () => {
      const story = halved(sharing().advanceTo('2025-01-31').ask('dividend-withdrawal', { amount: '1000' }));
      expect([story.owed.toRecover.toNumber(), story.policy.dividends]).toEqual([400, undefined]);
    });

    it('leaves a loan standing as far as it can', () => {
      const story = issued('participating-life', {
        termYears: undefined,
        premiumMode: 'annual',
        dividendOption: 'additions',
      });
      story.pays(500_000).advanceTo('2027-02-01');
      const lent = loanOffer(story.onToday).available.toNumber();
      const { policy, owed } = halved(story.ask('loan', { amount: String(lent) }));
      expect(owed.toRecover.toNumber()).toBe(lent - policy.loan.principal);
      expect(policy.loan.principal / lent).toBeCloseTo(0.98, 1);
    });

    it('still pays the premium that it paid, whatever is back-dated later', () => {
      const story = issued('sharing', { premiumMode: 'annual', dividendOption: 'premium' }).pays(
        118_800,
        '2025-01-31',
      );
      halved(story.advanceTo('2025-06-01')).ask('parties', { owner: 'A' }, '2024-06-01');
      expect([story.policy.paidToDate, story.owed.toRecover.toNumber()]).toEqual(['2026-01-31', 600]);
    });
  });

  it('is not earned by a rider for the year in which it was added', () => {
    const story = issued('savings', { premiumMode: 'annual' }).pays(480_000, '2025-01-30');
    story.ask('rider-addition', { product: 'sharing', sumAssured: '1200000', termYears: 10 });
    const earned = (date) => story.advanceTo(date).last('dividend-allotted').dividend;
    expect([earned('2025-01-31'), earned('2026-01-31')]).toEqual(['0', '2400']);
  });

  it('is nothing on a scale that states no margins, even on a reserve below 0', () => {
    const observe = (...key) => ({
      ...catalogue.observe(...key),
      interest: undefined,
      mortalityShares: [1],
      expensePerNetPremium: 0,
    });
    const market = { ...withProduct({ plan: 'family-income', dividends: {} }), observe };
    const story = issued('own', { termYears: 15, sumAssured: '300000', premiumMode: 'annual' }, market).pays(
      9_000_000,
    );
    expect(story.advanceTo('2037-01-31').ledger.dividends).toBeUndefined();
  });

  it('goes towards a debt before any is written off', () => {
    const loans = { rate: 0.4, limit: 1 };
    const terms = { ...catalogue.product({ id: 'sharing' }).terms, loans };
    const story = issued(
      'sharing',
      { premiumMode: 'single' },
      { ...catalogue, product: () => withProduct(terms).product({ id: 'own' }) },
    );
    story.advanceTo('2025-01-31').ask('loan', { amount: '1200000' }).wait(1);
    expect([story.policy.status, story.last('lapsed').writtenOff]).toEqual(['lapsed', undefined]);
    // A dividend of 5%, with a day's interest at 1%, less a day's at 40% on the loan.
    expect(story.payout).toBe(60_000 + 2 - 1315);
  });

  it('cannot buy additions to term cover, or be chosen where there is none', () => {
    expect(() =>
      issued('own', { dividendOption: 'additions' }, withProduct({ plan: 'term', dividends: {} })),
    ).toThrow('is neither');
    expect(() => issued('savings', { dividendOption: 'cash' })).toThrow('pays no dividends');
  });
});

it('lends at the declared rate, which a loan takes anew on each anniversary', () => {
  const terms = {
    ...catalogue.product({ id: 'lending' }).terms,
    loans: { rate: 0.3, limit: 1, declared: true },
  };
  const observe = (kind, series, date) => ({
    kind,
    series,
    date,
    version: 1,
    rate: date < '2024-06' ? 0.0365 : 0.073,
  });
  const story = issued('own', { premiumMode: 'single' }, { ...withProduct(terms), observe }).ask('loan', {
    amount: '100000',
  });
  expect(story.advanceTo('2025-01-31').policy.loan).toMatchObject({ principal: '103660', rate: 0.073 });
  expect(story.wait(10).onToday.debt.interest.toNumber()).toBe(207);
});
