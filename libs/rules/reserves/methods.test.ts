import { level } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { reserveOf } from './bases.fixture.ts';

/** A yearly endowment of 1,200,000 over 10 years with all its premiums in hand, in the last month of year 3. */
const saver = (product = 'savings') =>
  issued(product, { premiumMode: 'annual' }).pays(1_080_000).advanceTo('2027-01-30');

/** s̈ₙ: what 1 at the start of each of n years comes to. */
const accumulated = (rate, years) => (((1 + rate) ** years - 1) / rate) * (1 + rate);

describe('insurance', () => {
  it('holds the premiums paid, where there are no deaths and no interest', () => {
    expect(reserveOf(saver())).toMatchObject({
      method: 'net level',
      basisReserve: 360_000,
      premiumReserve: 360_000,
    });
  });

  it('accumulates the net premium of the valuation basis, and never holds less than the cash value', () => {
    const basisReserve = Math.round((1_200_000 * accumulated(0.03, 3)) / accumulated(0.03, 10));
    expect(basisReserve).toBeLessThan(360_000);
    expect(reserveOf(saver(), { interest: 0.03 })).toMatchObject({
      basisReserve,
      cashValue: 360_000,
      premiumReserve: 360_000,
    });
  });

  it('takes no credit for a net premium above the one that is charged', () => {
    const discount = 1 / 0.99;
    const premiums = 120_000 * ((discount ** 7 - 1) / (discount - 1));
    expect(reserveOf(saver(), { interest: -0.01 }).premiumReserve).toBe(
      Math.round(1_200_000 * discount ** 7 - premiums),
    );
  });

  it("takes Zillmer's unrecovered cost off", () => {
    const annuity = (years) => accumulated(0.03, years) / 1.03 ** years;
    const net = (1_200_000 * accumulated(0.03, 3)) / accumulated(0.03, 10);
    expect(reserveOf(saver(), { interest: 0.03, zillmer: { perSum: 0.01, years: 5 } })).toMatchObject({
      method: 'Zillmer',
      basisReserve: Math.round(net - (12_000 * annuity(2)) / annuity(5)),
    });
  });

  it('discounts a paid-up sum', () => {
    expect(reserveOf(saver().ask('paid-up'), { interest: 0.03 })).toMatchObject({
      method: 'paid-up',
      basisReserve: Math.round(360_000 / 1.03 ** 7),
    });
  });

  it('values extended term as the pure endowment that it bought, where nobody dies', () => {
    expect(reserveOf(saver().ask('extended-term'))).toMatchObject({
      method: 'extended term',
      basisReserve: 360_000,
    });
  });

  it('sets the contingency reserve on the sum at risk and on the reserve', () => {
    const contingency = { perSumAtRisk: 0.001, perReserve: 0.01 };
    expect(reserveOf(saver(), {}, { contingency }).contingencyReserve).toBe(840 + 3600);
  });

  it.each([
    ['carvm-on-insurance', { method: 'carvm' }],
    ['basis-without-rule', { issuedTo: '2023-12-31' }],
  ])('refuses with %s', (code, rule) => {
    expect(() => reserveOf(saver(), rule)).toThrow(expect.objectContaining({ code }));
  });
});

describe('accounts', () => {
  const funds = { allocation: { equity: 1 } };

  it('holds the account value under the standard method, in the separate account if it is in funds', () => {
    // 4% is loaded, and equity halves after 2024.
    expect(reserveOf(issued('variable', funds).advanceTo('2025-01-31'))).toMatchObject({
      method: 'account value',
      premiumReserve: 576_000,
      separateAccount: 576_000,
      deathGuaranteeReserve: 0,
    });
    expect(reserveOf(issued('fixed').advanceTo('2025-01-31'))).not.toHaveProperty('separateAccount');
  });

  it('takes the best day to surrender under CARVM: maturity, when the guaranteed rate beats the valuation rate', () => {
    const { method, basisReserve } = reserveOf(issued('fixed').advanceTo('2026-01-31'), {
      method: 'carvm',
      interest: 0.005,
    });
    expect({ method, basisReserve }).toEqual({
      method: 'CARVM',
      basisReserve: Math.round((1_200_000 * 1.01 ** 10) / 1.005 ** 8),
    });
  });

  it('reserves for a death guarantee only by the deaths on its own table', () => {
    const story = issued('variable', funds).advanceTo('2025-01-31');
    const guaranteeOn = (rate) => reserveOf(story, { method: 'carvm', guaranteeMortality: level(rate) });
    expect(guaranteeOn(0).deathGuaranteeReserve).toBe(0);
    const { premiumReserve, separateAccount, deathGuaranteeReserve } = guaranteeOn(0.01);
    expect(deathGuaranteeReserve).toBeGreaterThan(0);
    expect(premiumReserve).toBe(separateAccount + deathGuaranteeReserve);
  });

  it('discounts the payments that an annuity has still to make', () => {
    const story = issued('resetting', { termYears: 2 }).advanceTo('2026-01-31');
    const left = [1, 2, 3, 4].reduce((sum, year) => sum + 1.02 ** -year, 0);
    const { method, premiumReserve } = reserveOf(story, { interest: 0.02 });
    expect(method).toBe('annuity in payment');
    expect(premiumReserve).toBeCloseTo(Number(story.policy.annuity.payment) * left, 2);
  });
});
