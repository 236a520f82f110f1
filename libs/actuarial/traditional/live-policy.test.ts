import { Amount, formatAmounts } from '../money/money.ts';
import { priceCover } from './price-cover.ts';
import { cashValue, durationOn, paidToWhenCurrent, unearnedPremium } from './live-policy.ts';
import { reserveCurve, valuationValues } from './statutory-reserve.ts';

// With no deaths or interest, a 10-year endowment of 1,200,000 gathers 10,000 a month.
const basis = { mortality: { startAge: 0, rates: Array(100).fill(0) }, interest: 0 };

function policy({ cover, surrender, ...terms } = {}) {
  return {
    priced: priceCover({ plan: 'endowment', issueAge: 30, termYears: 10, ...cover }, { basis, surrender }),
    currency: 'JPY',
    issueDate: '2020-01-31',
    renewedAfterYears: 0,
    sumAssured: new Amount(1_200_000),
    premiumMode: 'annual',
    premium: new Amount(132_000),
    paidToDate: '2021-01-31',
    ...terms,
  };
}

function valuesOn(live, date) {
  const duration = durationOn(live, date);
  return formatAmounts({ ...cashValue(live, duration), unearned: unearnedPremium(live, duration) }, 'JPY');
}

it.each([
  ['2020-01-31', '10000', '121000'],
  ['2020-02-28', '10000', '121000'],
  ['2020-02-29', '20000', '110000'],
  ['2020-03-30', '20000', '110000'],
  ['2020-03-31', '30000', '99000'],
  ['2021-01-30', '120000', '0'],
  ['2021-06-30', '120000', '0'],
])('on %s counts the months begun and paid for: cash value %s, unearned %s', (date, cashValue, unearned) => {
  expect(valuesOn(policy(), date)).toMatchObject({ cashValue, unearned });
});

it('runs the charge off in a straight line, and never below a cash value of 0', () => {
  const charged = policy({ surrender: { chargePerSum: 0.02 } });
  expect(valuesOn(charged, '2020-01-31')).toMatchObject({
    reserve: '10000',
    surrenderCharge: '10000',
    cashValue: '0',
  });
  expect(valuesOn(charged, '2020-06-30')).toMatchObject({
    reserve: '60000',
    surrenderCharge: '22800',
    cashValue: '37200',
  });
});

it('gives a single premium its whole reserve from the first month, with no charge or unearned premium', () => {
  const single = policy({
    cover: { singlePremium: true },
    surrender: { chargePerSum: 0.02, chargeYears: 10 },
    premiumMode: 'single',
    paidToDate: undefined,
  });
  expect(valuesOn(single, '2020-01-31')).toMatchObject({ cashValue: '1200000', unearned: '0' });
});

it('ends the low period on the anniversary itself, and only if every premium is paid', () => {
  const terms = { cover: { payingYears: 5 }, surrender: { lowValue: { ratio: 0.7, lapseRate: 0.03 } } };
  const paid = policy({ ...terms, paidToDate: '2025-01-31' });
  expect(valuesOn(paid, '2025-01-30')).toMatchObject({ withheld: '360000', cashValue: '840000' });
  expect(valuesOn(paid, '2025-01-31')).toMatchObject({ withheld: '0', cashValue: '1200000' });
  expect(valuesOn(policy({ ...terms, paidToDate: '2024-01-31' }), '2025-01-31').cashValue).toBe('672000');
});

it('finds the paid-to date from the issue date, and stops when premiums do', () => {
  const leap = policy({ cover: { payingYears: 5 }, issueDate: '2020-02-29' });
  expect(paidToWhenCurrent(leap, '2023-02-27')).toBe('2023-02-28');
  expect(paidToWhenCurrent(leap, '2023-02-28')).toBe('2024-02-29');
  expect(paidToWhenCurrent(leap, '2029-01-01')).toBe('2025-02-28');
});

describe('the reserve on a valuation basis', () => {
  const reserveOf = (live, interest) =>
    Math.round(
      1_200_000 * reserveCurve(live, valuationValues(live.priced, { ...basis, interest })).reserveAt(1),
    );

  it('is a sinking fund when nobody dies', () => {
    expect(reserveOf(policy(), 0.05)).toBe(Math.round((1_200_000 * 0.05) / (1.05 ** 10 - 1)));
  });

  it('takes no credit for more premium than is charged', () => {
    expect(reserveOf(policy({ premium: new Amount(100_000) }), 0)).toBe(1_200_000 - 9 * 100_000);
  });
});
