import { decimals } from '#actuarial';
import { DEFAULT_STANDARD_RATES } from '#contracts';
import { LAW, catalogue, level, withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { reserveOf, valuerOn } from './bases.fixture.ts';
import { BookValuation } from './book-valuation.ts';
import { explainValuation } from './explanation.ts';
import { analysisOf } from './tally.ts';

const byContract = { interest: undefined, standardRate: 'by-contract' };
const japan = { standardRates: DEFAULT_STANDARD_RATES };
const single = { premiumMode: 'single' };
const funds = { allocation: { equity: 1 } };

describe('the standard rate', () => {
  const valuer = valuerOn({ ...byContract, mortality: LAW }, japan);
  const rateOf = (story, on = valuer) =>
    explainValuation(on, story.policy, story.today, story.catalogue).interest;
  const ownPlan = (plan, terms) =>
    issued('own', { ...single, ...terms }, withProduct({ plan, premiumModes: ['single'] }));

  it('goes by the class of the contract', () => {
    const on = { issueDate: '2016-01-31' };
    const stories = [
      issued('endowment', on),
      issued('variable', { ...on, ...funds }),
      ownPlan('term', on),
      ownPlan('whole-life', { ...on, termYears: undefined }),
      ownPlan('endowment', on),
      issued('fixed', on),
    ];
    expect(stories.map((story) => rateOf(story))).toEqual([0.01, 0.01, 0.01, 0.0075, 0.005, 0.005]);
    const named = valuerOn({ ...byContract, standardRate: 'single-premium-whole-life' }, japan);
    expect(rateOf(issued('fixed', on), named)).toBe(0.0075);
  });

  it('gives each issue date the reserve of its own rate, although they share a rating cell', () => {
    for (const [issueDate, interest] of [
      ['2017-03-31', 0.01],
      ['2017-04-01', 0.0025],
      ['1996-04-01', 0.0275],
    ]) {
      const story = issued('endowment', { issueDate, premiumMode: 'annual' });
      const { basisReserve } = valuer.value(decimals, story.onToday).amounts;
      expect(basisReserve.toNumber()).toBe(reserveOf(story, { mortality: LAW, interest }).basisReserve);
    }
  });

  it('is that of a renewal, but stays that of the issue when an annuity starts', () => {
    const renewed = issued('renewable', { issueDate: '2016-06-01', termYears: 1, premiumMode: 'annual' });
    expect([rateOf(renewed), rateOf(renewed.advanceTo('2017-06-01'))]).toEqual([0.01, 0.0025]);
    const paying = issued('pension', { issueDate: '2016-06-01', termYears: 1, ...funds }).advanceTo(
      '2017-07-01',
    );
    expect([paying.policy.status, rateOf(paying)]).toEqual(['annuity', 0.01]);
  });

  it("takes a what-if's shift", () => {
    expect(rateOf(issued('savings'), valuerOn(byContract, japan, { interestShift: 0.001 }))).toBe(0.0035);
  });

  it.each([
    ['past the declared rates', () => issued('savings', single), 'The review for 2022-01-01 lacks yields'],
    ['before them', () => issued('savings', { issueDate: '1996-03-31' }), 'Declare a rate from that date'],
    ['in dollars', () => issued('resetting'), 'single-premium-usd contracts issued on 2024-01-31'],
    ['in no class', () => issued('own', {}, withProduct({ currency: 'EUR' })), 'is in no class'],
  ])('is never guessed: %s', (_name, story, words) => {
    expect(() => rateOf(story())).toThrow(words);
  });

  it.each([
    [{ standardRate: 'by-contract' }, japan, 'one of interest, valuationRate and standardRate'],
    [byContract, {}, 'needs standardRates'],
    [{ ...byContract, method: 'carvm' }, japan, 'for the standard method'],
    [
      { interest: [{ fromYear: 1, rate: 0 }], minimumGuarantee: { volatilities: {} } },
      {},
      'one rate for all years',
    ],
    [
      { minimumGuarantee: { volatilities: {}, funds: { bond: { yen: 1 } } } },
      {},
      'classes that are in volatilities',
    ],
  ])('refuses the rule %j', (rule, basis, words) => {
    expect(() => valuerOn(rule, basis)).toThrow(words);
  });
});

it('values annuitants and medical cover on their own tables, and nobody else', () => {
  const heavier = { male: { ...LAW.male, multiplier: 9 }, female: LAW.female };
  const stories = {
    annuitantMortality: issued('pension', { termYears: 1, ...funds }).advanceTo('2025-06-30'),
    medicalMortality: issued('medical-for-life', {
      sumAssured: '10000',
      termYears: undefined,
      payingYears: 2,
    }),
    neither: issued('endowment'),
  };
  for (const table of ['annuitantMortality', 'medicalMortality']) {
    for (const [name, story] of Object.entries(stories)) {
      const on = (rule) => reserveOf(story, { mortality: LAW, interest: 0.03, ...rule }).basisReserve;
      expect(on({ mortality: heavier })).not.toBe(on({}));
      expect(on({ [table]: heavier })).toBe(on(name === table ? { mortality: heavier } : {}));
    }
  }
});

describe('minimum guarantees, on a fund of 1,152,000 that halves on the first day of 2025', () => {
  const still = { minimumGuarantee: { volatilities: { equity: 0 } } };
  const fallen = (product = 'variable') => issued(product, funds).advanceTo('2025-01-31');

  function january(rule, ...products) {
    const context = {
      valuer: valuerOn(rule),
      openingDate: '2024-12-31',
      closingDate: '2025-01-31',
      analysis: {},
    };
    const valuation = new BookValuation(catalogue, context);
    for (const product of products) {
      const { policy } = issued(product, product === 'fixed' ? {} : funds);
      valuation.add({ policyNumber: product, version: 1, policy, before: policy, issuedHere: true });
    }
    return valuation;
  }

  it('holds what death and maturity will lack, in the general account', () => {
    const survivors = 0.99 ** 9;
    const [death, living] = [(1 - survivors) * (1_200_000 - 576_000), survivors * (1_080_000 - 576_000)];
    expect(reserveOf(fallen(), { ...still, mortality: level(0.01) })).toMatchObject({
      method: 'standard guarantee',
      separateAccount: 576_000,
      deathGuaranteeReserve: Math.round(death),
      premiumReserve: 576_000 + Math.round(death + living),
    });
  });

  it("values a guaranteed income on the annuitants' table", () => {
    const market = withProduct(
      { incomeGuarantee: { payoutRate: 0.5 }, annuity: { mortality: LAW, interest: 0, forLife: true } },
      catalogue.product({ id: 'pension' }).terms,
    );
    // Half are left for a second payment, and none for a third.
    const table = { startAge: 40, rates: [0.5, 1] };
    const rule = { ...still, annuitantMortality: { male: table, female: table } };
    const story = issued('own', funds, market).advanceTo('2025-01-31');
    expect(reserveOf(story, rule).livingGuaranteeReserve).toBe(1.5 * 600_000 - 600_000);
  });

  it('puts the rise down to the market, and leaves nothing unexplained', () => {
    const valuation = january(still, 'variable');
    expect(analysisOf([valuation.tally]).byCurrency[0].movement).toMatchObject({
      opening: '1152000',
      marketMoves: '-72000',
      unexplained: '0',
      closing: '1080000',
    });
    expect(valuation.totals()).toMatchObject([{ separateAccount: '576000', generalAccount: '504000' }]);
  });

  it('counts the guarantees that a rule holds nothing for, and no other policy', () => {
    const counted = (rule) =>
      january(rule, 'variable', 'variable', 'pension', 'fixed')
        .totals()
        .map((one) => one.unreservedGuarantees);
    expect(counted({})).toEqual([undefined, undefined, 2]);
    for (const rule of [still, { method: 'carvm' }]) expect(counted(rule)).toEqual(Array(3).fill(undefined));
  });

  it("reads a fund's volatility from its mix, and refuses a class that has none", () => {
    const volatilities = { home: 0.2, abroad: 0.1 };
    const on = (minimumGuarantee) => reserveOf(fallen(), { minimumGuarantee });
    expect(on({ volatilities, funds: { equity: { home: 0.5, abroad: 0.5 } } })).toEqual(
      on({ volatilities: { equity: 0.15 } }),
    );
    expect(() => on({ volatilities })).toThrow('no volatility for the class "equity", only for home, abroad');
  });
});
