import { sentence } from '#errors';
import { cashFlows } from './cash-flows.ts';
import { policyValues } from './policy-values.ts';

const LAW = { makeham: { a: 0.0005, b: 0.00001, c: 1.1 }, lastAge: 110 };
const NO_DEATHS = { startAge: 0, rates: Array(100).fill(0) };
const TERM = {
  plan: 'term',
  issueAge: 40,
  termYears: 10,
  elapsedMonths: 0,
  sumAssured: '10000000',
  premium: '1000',
};

const calculate = (policy, input) =>
  cashFlows.calculate({
    currency: 'JPY',
    discountRate: 0.02,
    mortality: LAW,
    policies: [{ ...TERM, ...policy }],
    ...input,
  });

it('values a yearly premium as the yearly recursion does', () => {
  // At its own net premium, the value of a new policy's premiums is its net single premium.
  const { netPremium: single } = policyValues.calculate({ ...pricing(), payingYears: 1 });
  const { netPremium: premium } = policyValues.calculate(pricing());
  const { presentValues } = calculate({ plan: 'endowment', premium, premiumMode: 'annual' });
  expect(Math.abs(presentValues.premiums - single)).toBeLessThanOrEqual(5);

  function pricing() {
    const { issueAge, termYears, sumAssured } = TERM;
    return {
      currency: 'JPY',
      plan: 'endowment',
      issueAge,
      termYears,
      sumAssured,
      basis: { mortality: LAW, interest: 0.02 },
    };
  }
});

it('pays lapses the cash value of the pricing basis, and refunds what is unearned', () => {
  // 10,000 a month is gathered, and a tenth leave each month.
  const basis = { mortality: NO_DEATHS, interest: 0 };
  const { months, warnings } = calculate(
    {
      plan: 'endowment',
      sumAssured: '1200000',
      premium: '120000',
      premiumMode: 'annual',
      elapsedMonths: 118,
      basis,
    },
    { mortality: NO_DEATHS, lapseRates: [1 - 0.9 ** 12] },
  );
  expect(months).toMatchObject([
    { inForce: 1, surrenders: '119000', premiumRefunds: '1000', netCashFlow: '-120000' },
    { inForce: 0.9, surrenders: '108000', premiumRefunds: '0' },
    { inForce: 0, maturities: '972000', claims: '972000' },
  ]);
  expect(warnings).toEqual([]);
});

it('discounts on the forwards of a curve, and from mid-month if asked', () => {
  const bond = { plan: 'endowment', termYears: 2, premiumMode: 'single', elapsedMonths: 0, premium: '0' };
  const points = [
    { months: 12, rate: 0.01 },
    { months: 24, rate: 0.03 },
  ];
  const value = (input) => Number(calculate(bond, { mortality: NO_DEATHS, ...input }).grossPremiumReserve);
  // A two-year bond at 3% is at par.
  expect(value({ discountRate: { points } })).toBe(Math.round((1e7 * (1 - 0.03 / 1.01)) / 1.03));
  expect(value({ discountRate: { points: points.slice(0, 1), ultimateRate: 0.05 } })).toBe(
    Math.round(1e7 / 1.01 / 1.05),
  );
  expect(value({ timing: 'mid-month' })).toBe(Math.round(1e7 / 1.02 ** (24.5 / 12)));
});

it('gives a stress what the same rates give as the base', () => {
  const { stresses } = calculate(
    { count: 3 },
    { lapseRates: [0.1], stresses: { both: { mortalityMultiplier: 1.15, lapseMultiplier: 1.5 } } },
  );
  const { presentValues } = calculate(
    {},
    { lapseRates: [0.15], mortality: { ...LAW, multiplier: 1.15 }, policies: [TERM, TERM, TERM] },
  );
  expect(stresses).toEqual([{ stress: 'both', ...presentValues }]);
});

it('warns where savings lapse for nothing', () => {
  expect(calculate({ plan: 'endowment' }, { lapseRates: [0.1] }).warnings).toEqual([
    sentence({ code: 'lapses-get-nothing', count: 1 }, 'en'),
  ]);
});

it.each([
  [{ elapsedMonths: 121 }, {}, 'Policy 1: 121 months have begun'],
  [{ id: 'A7', termYears: undefined }, {}, 'Policy A7: '],
  [{ premium: '10.5' }, {}, '10.5'],
  [{ payingYears: 11 }, {}, '11'],
  [{ surrender: { chargePerSum: 0.01 } }, {}, 'Give `basis` too'],
  [{}, { mortality: { male: LAW, female: LAW } }, 'give `sex`'],
  [{}, { mortality: { startAge: 40, rates: [0.1] } }, 'no rate for age 41'],
  [
    {},
    {
      discountRate: {
        points: [
          { months: 12, rate: 0.01 },
          { months: 480, rate: 0.09 },
        ],
      },
    },
    'too steeply',
  ],
  [{}, { stresses: { base: {} } }, 'none named "base"'],
])('refuses %j %j', (policy, input, reason) => {
  expect(() => calculate(policy, input)).toThrow(reason);
});
