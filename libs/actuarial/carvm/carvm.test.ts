import fc from 'fast-check';
import { rate } from '../traditional/covers.fixture.ts';
import { carvmReserve } from './guarantees.ts';
import { greatestPresentValue } from './projection.ts';
import { valuationRate, yieldAverages } from './valuation-rate.ts';

const contract = (terms) => ({
  ...{ accountValue: 1000, duration: 0, maturityDuration: 3, deathRate: () => 0, valuationRate: 0.05 },
  ...{ assetCharge: 0, surrenderCharges: [], deathBenefit: 'cash-value', ...terms },
});
const greatest = (terms) => greatestPresentValue(contract(terms)).greatest;

it('waits for maturity when the guaranteed rate is above the valuation rate, from any day', () => {
  const best = greatest({ guaranteedRate: 0.06, duration: 0.75 });
  expect(best.duration).toBe(3);
  expect(best.presentValue).toBeCloseTo(1000 * (1.06 / 1.05) ** 2.25, 9);
});

it('surrenders today, under the charge now in force, when waiting loses more than the charge', () => {
  expect(greatest({ guaranteedRate: 0, duration: 0.25, surrenderCharges: [0.02, 0.01] })).toMatchObject({
    duration: 0.25,
    presentValue: 980,
  });
});

it('takes the free withdrawal first where that is worth more', () => {
  const terms = {
    guaranteedRate: 0,
    surrenderCharges: [0.5, 0.5, 0.5],
    freeWithdrawal: { share: 0.1, leftNow: 0.1 },
  };
  const { years } = greatestPresentValue(contract(terms));
  expect(years[0]).toMatchObject({ election: 'withdraw-then-surrender', presentValue: 550 });
  expect(years[3].election).toBe('withdraw-yearly');
  expect(years[3].presentValue).toBeCloseTo(100 + 90 / 1.05 + 81 / 1.05 ** 2 + 729 / 1.05 ** 3, 9);
});

it('annuitises where the annuity is worth more than it costs', () => {
  const best = greatest({ annuityRatio: (duration) => (duration === 2 ? 1.1 : 0.9) });
  expect([best.duration, best.election, Math.round(best.presentValue)]).toEqual([2, 'annuitise', 1100]);
});

it('shocks a mix of funds by their values', () => {
  const terms = contract({ maturityDuration: 1, deathRate: () => 0.5, valuationRate: 0 });
  const { amounts } = carvmReserve(
    terms,
    { death: { amountAt: () => 2000, charge: 0, mix: { equity: 750, bond: 250 } } },
    { currency: 'USD' },
  );
  const shocked = 1000 * (1 - 0.75 * 0.14 - 0.25 * 0.065);
  const recovered = shocked * (1 + 0.75 * 0.14 + 0.25 * 0.095);
  expect(amounts.deathGuaranteeReserve.toNumber()).toBeCloseTo(0.5 * (2000 - (shocked + recovered) / 2), 2);
});

it('is never below the cash value, and moves smoothly up to an anniversary', () => {
  fc.assert(
    fc.property(
      rate(0, 0.08),
      rate(0, 0.08),
      rate(0, 0.1),
      fc.nat(1),
      (valuationRate, guaranteedRate, q, year) => {
        const terms = {
          valuationRate,
          guaranteedRate,
          deathRate: () => q,
          surrenderCharges: [0.06, 0.04, 0.02],
        };
        const onTheDay = greatest({ ...terms, duration: year + 1 }).presentValue;
        expect(onTheDay).toBeGreaterThanOrEqual(1000 * (1 - terms.surrenderCharges[year + 1]));
        expect(greatest({ ...terms, duration: year + 1 - 1e-9 }).presentValue).toBeCloseTo(onTheDay, 4);
      },
    ),
    { seed: 12 },
  );
});

it.each([
  ['A', 5, true, 0.1, 0.1, 0.085],
  ['B', 10, true, 0.1, 0.06, 0.0725],
  ['C', 11, true, 0.1, 0.06, 0.0425],
  ['A', 30, true, 0.13, 0.13, 0.065],
  ['A', 30, false, 0.13, 0.06, 0.075],
  ['C', 5, true, 0.0525, 0.05, 0.04],
  ['C', 5, true, 0.05251, 0.05, 0.0425],
  ['immediate', 30, false, 0.08, 0.05, 0.07],
])(
  'gives plan type %s, %i years, cash settlement %s, on yields of %f and %f, a rate of %f',
  (planType, guaranteeYears, cashSettlement, average12, average36, expected) => {
    expect(
      valuationRate(
        { planType, guaranteeYears, cashSettlement, guaranteesLaterPremiums: true },
        { average12, average36 },
      ).rate,
    ).toBe(expected);
  },
);

it('averages months, not days, and names a month that is missing', () => {
  const months = Array.from({ length: 36 }, (_, back) => ({
    date: new Date(Date.UTC(2020, 5 - back, 1)).toISOString().slice(0, 10),
    rate: back < 12 ? 0.06 : 0.03,
  }));
  const extra = [
    { date: '2020-06-02', rate: 0.18 },
    { date: '2020-06-03', rate: 0.3 },
    { date: '2020-07-01', rate: 0.4 },
  ];
  expect(yieldAverages('aaa', [...months, ...extra], 2020).average12).toBe(0.07);
  expect(yieldAverages('aaa', months, 2020).average36).toBe(0.04);
  expect(() => yieldAverages('aaa', months.slice(1), 2020)).toThrow('needs the series "aaa" for 2020-06');
});
