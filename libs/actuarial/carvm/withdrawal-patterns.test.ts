import fc from 'fast-check';
import { rate } from '../traditional/covers.fixture.ts';
import { greatestPresentValue, greatestValue } from './projection.ts';

const rateIn = (steps, year) => steps.findLast(({ fromYear }) => fromYear <= year).rate;

/** The contract followed year by year in money, withdrawing where `withdraws` says so, until all leave on day `last`. */
function valueOf(contract, guarantee, last, withdraws) {
  const { freeWithdrawal: terms, minimumValue, valuationRate, assetCharge } = contract;
  let { duration, accountValue: fund, chargeBase } = contract;
  let [floor, shocked, share] = [minimumValue?.amount ?? 0, fund * (1 - (guarantee?.drop ?? 0)), 1];
  let [alive, discount, value, free] = [1, 1, 0, terms.leftNow];
  const charge = () =>
    Math.min(fund, (contract.surrenderCharges[Math.floor(duration)] ?? 0) * (chargeBase ?? fund));
  const cash = () => Math.max(floor, fund - charge() * (terms.onSurrender ? 1 - free : 1));
  const onDeath = () => {
    if (guarantee) return fund + Math.max(0, share * guarantee.amountAt(duration) - shocked);
    return contract.deathBenefit === 'cash-value' ? cash() : Math.max(floor, fund);
  };
  for (let day = 0; day < last; day++) {
    if (withdraws(day, duration)) {
      value += alive * discount * free * fund;
      floor = Math.max(0, floor - free * fund);
      [fund, shocked, share] = [fund, shocked, share].map((amount) => amount * (1 - free));
      chargeBase &&= chargeBase * (1 - free);
      free = 0;
    }
    const [opening, year] = [onDeath(), Math.floor(duration)];
    const length = year + 1 - duration;
    const surviving = (1 - contract.deathRate(year)) ** length;
    fund *= (1 + rateIn(contract.guaranteedRate, year + 1) - assetCharge) ** length;
    shocked *= (1 + (guarantee?.recovery ?? 0) - assetCharge) ** length;
    if (minimumValue) floor = Math.max(0, floor * (1 + minimumValue.rate) ** length - minimumValue.yearlyFee);
    [duration, free] = [year + 1, terms.share];
    value +=
      (alive * (1 - surviving) * discount * (opening + onDeath())) / 2 / (1 + valuationRate) ** (length / 2);
    alive *= surviving;
    discount /= (1 + valuationRate) ** length;
  }
  const leaving = Math.max(
    floor,
    fund - charge() * (1 - free),
    cash() * (contract.annuityRatio?.(duration) ?? 0),
  );
  return value + alive * discount * leaving;
}

function bestOfAllPatterns(contract, guarantee, last) {
  const values = Array.from({ length: 2 ** last }, (_, bits) =>
    valueOf(contract, guarantee, last, (day) => (bits >> day) & 1),
  );
  return Math.max(...values);
}

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const contracts = fc
  .record({
    duration: fc.constantFrom(0, 0.3, 1.5, 2),
    maturityDuration: fc.integer({ min: 2, max: 9 }),
    q: rate(0, 0.1),
    valuationRate: rate(0, 0.06),
    rates: fc.array(rate(0, 0.09), { minLength: 9, maxLength: 9 }),
    assetCharge: rate(0, 0.02),
    surrenderCharges: fc.array(rate(0, 0.3), { minLength: 4, maxLength: 10 }),
    chargeBase: maybe(fc.constant(900)),
    deathBenefit: fc.constantFrom('cash-value', 'account-value'),
    share: fc.constantFrom(0, 0.1, 0.1, 0.25, 0.25, 1),
    left: fc.constantFrom(0, 0.4, 1),
    onSurrender: fc.boolean(),
    minimumValue: maybe(
      fc.record({ amount: rate(700, 1100), rate: rate(0, 0.06), yearlyFee: fc.constantFrom(0, 20) }),
    ),
    ratio: maybe(rate(0.9, 1.1)),
  })
  .map(({ q, rates, share, left, onSurrender, ratio, ...terms }) => ({
    ...terms,
    accountValue: 1000,
    deathRate: (year) => q * 1.1 ** year,
    guaranteedRate: rates.map((rate, year) => ({ fromYear: year + 1, rate })),
    freeWithdrawal: { share, leftNow: share * left, onSurrender },
    annuityRatio: ratio && ((duration) => ratio + duration / 200),
  }));
const guarantees = fc.constantFrom(undefined, undefined, {
  amountAt: (duration) => 1200 * 1.03 ** Math.floor(duration),
  drop: 0.14,
  recovery: 0.1,
});

it('finds what trying every pattern of withdrawals finds, for the reserve and for each row', () => {
  const found = { inSomeYears: 0, withFloor: 0 };
  fc.assert(
    fc.property(contracts, guarantees, (contract, guarantee) => {
      const { years, greatest } = greatestPresentValue(contract, guarantee);
      const best = years.map((_, last) => bestOfAllPatterns(contract, guarantee, last));
      expect(years.map(({ presentValue }) => presentValue)).toEqual(
        best.map((one) => expect.closeTo(one, 8)),
      );
      expect(greatestValue(contract, guarantee)).toBeCloseTo(Math.max(...best), 8);
      const isNamed = (_day, duration) => greatest.withdrawalsAt.includes(duration);
      expect(valueOf(contract, guarantee, years.indexOf(greatest), isNamed)).toBeCloseTo(
        Math.max(...best),
        8,
      );
      if (greatest.election !== 'withdraw-some-years') return;
      found.inSomeYears++;
      if (greatest.presentValue > greatestValue({ ...contract, minimumValue: undefined }, guarantee) + 1e-6)
        found.withFloor++;
    }),
    { seed: 33, numRuns: 600, unbiased: true },
  );
  expect(found.inSomeYears).toBeGreaterThan(50);
  expect(found.withFloor).toBeGreaterThan(5);
});

it('stays exact over a century in which the floor overtakes the fund', () => {
  const contract = {
    ...{ accountValue: 1000, duration: 0.5, maturityDuration: 100, deathRate: () => 0.01, assetCharge: 0 },
    ...{ valuationRate: 0.02, guaranteedRate: 0.015, surrenderCharges: Array(99).fill(0.1) },
    ...{ deathBenefit: 'account-value', freeWithdrawal: { share: 0.1, leftNow: 0.1 } },
    minimumValue: { amount: 875, rate: 0.021, yearlyFee: 0.5 },
  };
  expect(greatestValue(contract)).toBeCloseTo(greatestPresentValue(contract).greatest.presentValue, 8);
});
