import fc from 'fast-check';
import { addDays, daysBetween } from '#actuarial';
import { catalogue } from '../catalogue/catalogue.fixture.ts';

// Random stories for the laws of the lifecycle.

export const STARTS = [
  ['endowment', { termYears: 3 }],
  ['endowment', { termYears: 5, premiumMode: 'annual' }],
  ['lending', { premiumMode: 'single', termYears: 4 }],
  ['low-value', { termYears: undefined, payingYears: 2, premiumMode: 'half-yearly' }],
  ['renewable', { termYears: 1 }],
  ['fixed', { termYears: 3 }],
  ['floored', { termYears: 3 }],
  ['pension', { termYears: 2, allocation: { equity: 0.3, bond: 0.7 } }],
  ['stepped', { termYears: 2, allocation: { equity: 1 } }],
];

const RIDERS = [
  { product: 'renewable', sumAssured: '5000000', termYears: 1 },
  { product: 'family-income', sumAssured: '20000', termYears: 3 },
  { product: 'medical', sumAssured: '5000', termYears: 2 },
];

const forLife = { termYears: undefined, payingYears: 1 };

export const STARTS_WITH_RIDERS = [
  ['participating-life', { termYears: undefined, riders: RIDERS }],
  ['participating-life', { ...forLife, riders: RIDERS, premiumMode: 'annual', dividendOption: 'additions' }],
  ['participating', { termYears: 3, riders: RIDERS, premiumMode: 'annual', dividendOption: 'premium' }],
  [
    'participating',
    {
      termYears: 4,
      riders: [{ product: 'endowment', sumAssured: '300000', termYears: 2 }],
      dividendOption: 'cash',
    },
  ],
  ['renewable', { termYears: 2, riders: [RIDERS[0], RIDERS[2]], premiumMode: 'half-yearly' }],
];

const amount = (max) => fc.integer({ min: 1, max }).map(String);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const weighted = (weight, type, fields = {}) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(type), fc.record(fields, { noNullPrototype: true })),
});

const PLAIN_CHANGES = [
  weighted(16, 'premium', { amount: amount(400_000) }),
  weighted(8, 'loan', { amount: fc.oneof(amount(100_000), amount(1_200_000), fc.constant('1150000')) }),
  weighted(4, 'repayment', { amount: maybe(amount(50_000)) }),
  weighted(6, 'reinstatement', { amount: amount(900_000) }),
  weighted(3, 'reduction', { sumAssured: amount(1_200_000) }),
  weighted(4, 'withdrawal', { amount: amount(300_000) }),
  weighted(2, 'switch', { allocation: fc.constantFrom({ bond: 1 }, { equity: 0.5, bond: 0.5 }) }),
  weighted(1, 'conversion', {
    product: fc.constant('endowment'),
    sumAssured: amount(900_000),
    termYears: fc.constant(4),
  }),
  weighted(4, 'alteration', {
    premiumMode: maybe(fc.constantFrom('monthly', 'annual')),
    payingYears: maybe(fc.integer({ min: 1, max: 4 })),
    termYears: maybe(fc.integer({ min: 2, max: 8 })),
  }),
  weighted(3, 'death', { excluded: fc.boolean() }),
  weighted(2, 'extended-term'),
  ...['refund', 'paid-up', 'annuitisation', 'surrender'].map((type) => weighted(1, type)),
];

const rider = fc.constantFrom('renewable', 'family-income', 'medical');

const RIDER_CHANGES = [
  { weight: 6, arbitrary: fc.tuple(fc.constant('rider-addition'), fc.constantFrom(...RIDERS)) },
  weighted(3, 'rider-removal', { rider }),
  weighted(3, 'reduction', { sumAssured: amount(4000), rider }),
  weighted(4, 'hospital', { outpatientSurgeries: fc.constant(1) }),
  weighted(2, 'living-needs', { amount: maybe(amount(3_000_000)) }),
  weighted(2, 'dividend-option', { option: fc.constantFrom('cash', 'premium', 'accumulate', 'additions') }),
  weighted(3, 'dividend-withdrawal', { amount: maybe(amount(500)) }),
  ...['waiver', 'waiver', 'waiver-end', 'commutation', 'commutation'].map((type) => weighted(2, type)),
  weighted(1, 'severe-disability'),
];

const startChanges = fc.oneof(
  weighted(3, 'correction', {
    issueAge: fc.integer({ min: 20, max: 40 }),
    adjust: fc.constantFrom('premium', 'sum'),
  }),
  weighted(1, 'cancellation', { reason: fc.constant('issued-in-error') }),
);

const scriptsOf = (changes) =>
  fc.array(
    fc.record({
      wait: fc.nat(150),
      change: fc.oneof(...changes),
      daysBack: fc.oneof(fc.constant(0), fc.nat(300)),
      reverse: fc.nat(8),
      cash: fc.constantFrom('stands', 'void'),
      startChange: startChanges,
    }),
    { minLength: 10, maxLength: 20 },
  );

export const scripts = scriptsOf(PLAIN_CHANGES);
export const scriptsWithRiders = scriptsOf([...PLAIN_CHANGES, ...RIDER_CHANGES]);

/**
 * A market that moves every day, as it is known on `today()`. Two days in seven have no figure. The others' come up to
 * three days late, and one in five is corrected ten days after that.
 */
export function lateMarket(today) {
  return {
    ...catalogue,
    observe(kind, series, wanted) {
      if (kind === 'dividend-scale' || kind === 'loan-rate')
        return lateDeclaration(kind, series, wanted, today());
      for (let date = wanted; ; date = addDays(date, -1)) {
        const day = daysBetween('2020-01-06', date);
        const age = daysBetween(date, today()) - (day % 4);
        if (day % 7 >= 5 || age < 0) continue;
        const version = day % 5 === 0 && age >= 10 ? 2 : 1;
        const move = ((day * 37) % 23) + version;
        return kind === 'unit-price'
          ? { kind, series, date, version, price: String(90 + move + series.length) }
          : {
              kind,
              series,
              date,
              version,
              points: [12, 360].map((months) => ({ months, rate: 0.01 + move / 2000 })),
            };
      }
    },
  };
}

/** Each year's is corrected in March, after the anniversaries of January. */
function lateDeclaration(kind, series, wanted, today) {
  const year = wanted.slice(0, 4);
  const version = today >= `${year}-03-15` ? 2 : 1;
  const rate = 0.02 + (version + (year % 3)) / 200;
  const declared = { ...catalogue.observe(kind, series, wanted), date: `${year}-01-01`, version };
  return kind === 'loan-rate' ? { ...declared, rate: 2 * rate } : { ...declared, interest: rate };
}

/** The same ledger, had everything that is owed either way been paid. */
export function settled({
  cash = 0,
  'refunds-due': refunds = 0,
  'amounts-to-recover': recoveries = 0,
  ...accounts
}) {
  return { ...accounts, cash: Math.round(100 * (cash + refunds + recoveries)) / 100 + 0 };
}
