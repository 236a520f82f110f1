import fc from 'fast-check';
import { projectLiabilities } from '#actuarial';
import { loaded } from '../../catalogue/catalogue.fixture.ts';
import { needOn } from '../../catalogue/needs.ts';
import { policyFromRow } from '../../extracts/extract-policy.ts';
import { needsOfRows } from '../../extracts/needs.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { PolicyOnDate } from '../../policy/policy-on-date.ts';
import { scheduleOf } from '../../quotes/schedule.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';
import { marketOf, quoteOf } from './annuity.fixture.ts';

const indexed = {
  curve: 'treasury',
  tenorMonths: 60,
  roundTo: 0.0005,
  spread: -0.0125,
  min: 0.0015,
  max: 0.03,
};
const TERMS = {
  crediting: { rate: 0.04 },
  surrenderCharges: [0.08, 0.07, 0.06],
  freeWithdrawal: 0.1,
  mva: { index: 'treasury', term: 'remaining' },
  minimumValue: { share: 0.875, indexed },
};
const CONTRACT = { sumAssured: '100000' };
const YEAR_ON = '2025-01-31';

/** The floor's rate is 2.8%. Yields rise by five points the day after issue. */
const risingMarket = (terms) =>
  marketOf({ ...TERMS, ...terms }, { treasury: (date) => (date > '2024-01-31' ? 0.0905 : 0.0405) });
const aYearOn = (terms) => issued('own', CONTRACT, risingMarket(terms)).advanceTo(YEAR_ON);

it('lifts a surrender to 87.5% of the premium with interest, after the charge and the adjustment', () => {
  const story = aYearOn();
  const { payout, components, minimumValue, mva } = quoteOf(story);
  expect([payout, minimumValue]).toEqual(['89950.00', { amount: '89950.00', rate: 0.028 }]);
  const unfloored = 104_000 * ((1.0405 / 1.0905) ** 9 - 0.07);
  expect(Number(components.minimumValueTopUp)).toBeCloseTo(89_950 - unfloored, 1);
  expect(mva.ifRatesMove.map((moved) => moved.payout)).toEqual(Array(4).fill('89950.00'));
  expect(story.ask('surrender').ledger['surrender-benefits']).toBe(89_950);
});

it('adds nothing to a value that is above it', () => {
  const { payout, components } = quoteOf(aYearOn({ mva: undefined }));
  expect([payout, components.minimumValueTopUp]).toEqual(['96720.00', undefined]);
});

it.each([
  [0.0412, 0.0285, {}],
  [0.04125, 0.029, {}],
  [0.06, 0.03, {}],
  [0.0036, 0.0015, {}],
  [0.0036, 0.01, { rate: 0.01 }],
])('takes a yield of %d to a rate of %d', (treasury, rate, stated) => {
  const market = marketOf({ ...TERMS, minimumValue: { ...TERMS.minimumValue, ...stated } }, { treasury });
  expect(issued('own', CONTRACT, market).policy.deposit.minimumValue.rate).toBe(rate);
});

it('takes the fee on each anniversary, through resets of the credited rate', () => {
  const story = aYearOn({
    curve: 'treasury',
    crediting: { guaranteeYears: 2 },
    minimumValue: { share: 0.875, yearlyFee: 50, rate: 0.028 },
  }).advanceTo('2027-01-31');
  const expected = [1, 2, 3].reduce((floor) => floor * 1.028 - 50, 87_500);
  expect(Number(quoteOf(story).minimumValue.amount)).toBeCloseTo(expected, 1);
});

it('pays the floor in all, however the account is taken in steps', () => {
  const steps = fc.array(fc.integer({ min: 1, max: 100_000 }), { maxLength: 4 });
  fc.assert(
    fc.property(steps, (amounts) => {
      const story = aYearOn();
      for (const amount of amounts) story.tries('withdrawal', { amount: String(amount) });
      expect(story.ask('surrender').ledger['surrender-benefits']).toBe(89_950);
    }),
    { seed: 805, numRuns: 40 },
  );
});

it('holds on death and at maturity', () => {
  expect(aYearOn({ deathBenefit: 'cash-value' }).ask('death').last('death-claimed').benefit).toBe('89950.00');
  expect(aYearOn().ask('death').last('death-claimed').benefit).toBe('104000.00');
  const matured = aYearOn({ crediting: { rate: 0 } }).advanceTo('2034-01-31');
  expect(Number(matured.last('matured').benefit)).toBeCloseTo(87_500 * 1.028 ** 10, 2);
});

it('is in the schedule of values to come', () => {
  const { years } = scheduleOf(aYearOn({ crediting: { rate: 0 } }).onToday);
  expect(Number(years.at(-1).cashValue)).toBeCloseTo(87_500 * 1.028 ** (10 - 1 / 365), 2);
});

it('refuses to issue without the yield that sets its rate', () => {
  expect(() => issued('own', CONTRACT, marketOf(TERMS))).toThrow(/no yield curve "treasury" for 2024-01-31/);
});

it('recovers what was paid on a yield that is then corrected', () => {
  const yields = { treasury: 0.0405 };
  const story = issued(
    'own',
    CONTRACT,
    marketOf({ ...TERMS, mva: undefined, surrenderCharges: [0.2, 0.2] }, yields),
  );
  story.advanceTo(YEAR_ON).ask('surrender');
  Object.assign(yields, { treasury: 0.0305, version: 2 });
  expect(story.reprice().ledger).toMatchObject({ 'surrender-benefits': 89_075, 'amounts-to-recover': 875 });
});

it('follows a correction of the premium', () => {
  expect(aYearOn().ask('correction', { sumAssured: '200000' }).payout).toBe(179_900);
});

describe('in a valuation', () => {
  it('is the least reserve', () => {
    const reserve = reserveOf(aYearOn(), { method: 'carvm', interest: 0.2 });
    expect(reserve.cashValue).toBe(89_950);
  });

  it('is among the cash values that CARVM projects', () => {
    // The account earns nothing, so the best day is maturity, on the floor.
    const story = aYearOn({ crediting: { rate: 0 }, freeWithdrawal: 0 });
    const { basisReserve } = reserveOf(story, { method: 'carvm', interest: 0.01 });
    expect(basisReserve).toBeCloseTo((87_500 * 1.028 ** 10) / 1.01 ** 9, 1);
  });

  it('is paid to those who leave in the interest test', () => {
    const model = aYearOn().onToday.cover.exposure().model(9);
    const { outgo } = projectLiabilities(
      [{ ...model, deathRates: new Float64Array(9) }],
      { rate: 0.1, sensitivity: 0, threshold: 0 },
      [new Float64Array(108).fill(0.09)],
    );
    expect(outgo[0]).toBeCloseTo(0.1 * 87_500 * 1.028 ** 2, 4);
    expect(outgo[1]).toBeCloseTo(0.09 * 87_500 * 1.028 ** 3, 4);
  });
});

describe('of a policy from another system', () => {
  const ROW = {
    ...{ policyNumber: 'P', product: 'own', issueDate: '2024-01-31', sex: 'male', issueAge: 50 },
    ...{ sumAssured: '100000', termYears: 10, accountValue: '104000', indexRate: 0.0405 },
  };
  function read(fields, { market = risingMarket(), asAt = YEAR_ON, known } = {}) {
    const row = { ...ROW, ...fields };
    const catalogue = loaded(needsOfRows([[row, known]], asAt), market);
    return policyFromRow(row, { catalogue, asAt, known, gives: (field) => field in row, currencyMarks: [] });
  }
  const cashValueOf = (policy, date = YEAR_ON, market = risingMarket()) =>
    new PolicyOnDate(policy, date, loaded([needOn(policy, date)], market)).worth().cashValue.toNumber();

  it('is derived from the premium and the curve of the day of issue', () => {
    expect(cashValueOf(read().policy)).toBe(89_950);
  });

  it('is as an extract gives it, and grows from that day when a later one does not', () => {
    const known = read({ minimumValue: '80000', minimumValueRate: 0.01 }, { market: marketOf(TERMS) });
    const { policy } = read({ accountValue: '90000' }, { asAt: '2026-01-31', known });
    expect([cashValueOf(known.policy), cashValueOf(policy, '2026-01-31')]).toEqual([80_000, 80_800]);
  });

  it('is asked for where it cannot be derived', () => {
    expect(() => read({}, { market: marketOf(TERMS) })).toThrow(/Give the rate.*2024-01-31/);
    expect(() => read({ premium: '120000' })).toThrow(/there have been withdrawals/);
  });

  it('may be left out of a feed only where the product states its rate', () => {
    const { policy } = read();
    const fed = { ...policy, deposit: { ...policy.deposit, minimumValue: undefined } };
    expect(cashValueOf(fed, YEAR_ON, risingMarket({ minimumValue: { share: 0.875, rate: 0.028 } }))).toBe(
      89_950,
    );
    expect(() => cashValueOf(fed)).toThrow(/Send deposit.minimumValue/);
  });
});
