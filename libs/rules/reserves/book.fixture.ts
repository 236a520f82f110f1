import fc from 'fast-check';
import { ROUNDINGS, addDays, addMonths, lastDayOf, monthOf } from '#actuarial';
import { InputError } from '#errors';
import { CLAIM_COSTS, LAW, catalogue, level, withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';

// Random books of one product, each with a month in which to value it.

const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const rarely = (arbitrary) => fc.oneof({ weight: 11, arbitrary: fc.constant(undefined) }, arbitrary);
const between = (min, max) => fc.integer({ min, max });
const one = fc.constantFrom;

const regular = { premiumMode: one('monthly', 'annual'), payingYears: rarely(one(1, 2)) };
const forLife = { ...regular, termYears: one(undefined), payingYears: one(2, 3, 20) };
const funds = { allocation: one({ equity: 1 }, { equity: 0.3, bond: 0.7 }) };

const FILED = {
  values: {
    holds: 'cash-values',
    per: 3000,
    rows: [3, 5, 10].flatMap((termYears) =>
      Array.from({ length: 20 }, (_, index) => ({
        termYears,
        issueAge: 25 + index,
        byDuration: Array.from({ length: termYears }, (_, year) => Math.floor((3050 * year) / termYears)),
      })),
    ),
  },
};

/** A product of the catalogue, what is changed in it, and how its policies vary. */
const DESIGNS = [
  ['savings', {}, { ...regular, premiumMode: one('monthly', 'annual', 'single') }],
  ['term', { rateClasses: { smoker: { multiplier: 1.6 } } }, { ...regular, rateClass: maybe(one('smoker')) }],
  ['term', { plan: 'decreasing-term' }, regular],
  ['term', { plan: 'family-income', guaranteedMonths: 24 }, regular],
  ['term', { plan: 'medical', claimCosts: CLAIM_COSTS }, regular],
  [
    'endowment',
    {},
    { ...regular, substandard: one({ rating: 2 }, { extraPerThousand: 5, reducedBenefit: [0.3, 0.6] }) },
  ],
  ['no-value', {}, regular],
  ['renewable', {}, { ...regular, termYears: one(1, 2), payingYears: one(undefined) }],
  [
    'renewable',
    { renewal: { lastAge: 45, guarantee: { up: 1.2, interest: 0.02, strike: 1.05 } } },
    { termYears: one(2, 3), renewalGuarantee: maybe(one(true)) },
  ],
  [
    'endowment',
    { channels: { web: { surrender: { chargePerSum: 0.002 } } } },
    { premiumMode: one('monthly', 'half-yearly', 'annual'), channel: maybe(one('web')) },
  ],
  ['endowment', { bonus: { kind: 'compound', rate: 0.01 } }, regular],
  ['endowment', { bonus: { kind: 'simple', rate: 0.025 } }, regular],
  ['whole-life', {}, forLife],
  ['low-value', {}, forLife],
  [
    'low-value',
    {
      surrender: { lowValue: { ratio: 0.7, lapseRate: 0.03, years: 2 } },
      cashValueBasis: { interest: 0.03 },
    },
    forLife,
  ],
  ['endowment', { deathBenefitAtLeast: ['cash-value', 'premiums-paid'] }, regular],
  ['endowment', { filed: { cashValues: [{ table: 'values' }] } }, {}],
  ['fixed', { chargeOn: 'premium' }, {}],
  ['resetting', {}, {}],
  ['floored', {}, {}],
  ['variable', { maturityGuarantee: { share: 0.9, charge: 0.005 } }, funds],
  ['stepped', { deathGuarantee: { ratchet: true, rollUp: 0.05, charge: 0.002 } }, funds],
  ['pension', {}, funds],
];

/** Multiples of 30 put the savings product's values on half units, and the largest sums are beyond floats. */
const sums = fc.oneof(
  { weight: 10, arbitrary: between(1000, 90_000).map((count) => 30 * count) },
  { weight: 10, arbitrary: between(30_000, 90_000_000) },
  { weight: 1, arbitrary: between(1e10, 1e15 - 1) },
);

const changes = fc.oneof(
  one(['death'], ['surrender'], ['paid-up'], ['extended-term'], ['annuitisation']),
  one(
    ['reduction', { sumAssured: '20000' }],
    ['withdrawal', { amount: '1005' }],
    ['loan', { amount: '100' }],
  ),
  one(['conversion', { product: 'endowment', sumAssured: '20000', termYears: 4 }]),
);

const plans = (terms) =>
  fc.record({
    terms: fc.record({
      insured: one({ sex: 'male' }, { sex: 'female' }),
      issueAge: between(25, 35),
      sumAssured: sums.map(String),
      termYears: one(3, 5, 10),
      ...terms,
    }),
    daysInForce: between(-20, 1200),
    earlier: rarely(changes),
    inMonth: rarely(changes),
    stopsPaying: rarely(between(0, 70)),
    monthsAhead: rarely(one(1, 12, 24)),
    heldBefore: maybe(between(0, 1e6).map(String), 8),
    // As another system may have published it.
    foreign: rarely(one({ sumAssured: '1000000.000000000001' }, { premium: '10.5' }, { currency: 'EUR' })),
  });

const rules = fc.record({
  mortality: one(LAW, LAW, level(0), { ...LAW, female: { ...LAW.female, lastAge: 36 } }),
  interest: one(0, 0.01, 0.04, [
    { fromYear: 1, rate: 0.03 },
    { fromYear: 3, rate: 0.005 },
  ]),
  deathTiming: one('mid-year', 'year-end'),
});
const insuranceRules = fc.oneof(
  {
    weight: 24,
    arbitrary: fc.record({
      zillmer: maybe(one({ perSum: 0.02 }, { perSum: 0.01, years: 2 })),
      paidUpMaintenance: fc.boolean(),
    }),
  },
  { weight: 6, arbitrary: fc.record({ method: one('crvm'), reserveTiming: one('mean', 'mid-terminal') }) },
  one({ method: 'carvm' }),
);

const GUARANTEES = { minimumGuarantee: { volatilities: { equity: 0.184, bond: 0.035 }, scenarios: 100 } };

const OPENING = '2027-01-31';
const CLOSING = lastDayOf(monthOf(addDays(OPENING, 1)));

/** Lives up to a day, with each premium paid as it falls due until `lastPaid`. */
function live(story, until, lastPaid) {
  for (let due; (due = story.policy.status.startsWith('in-') && story.onToday.nextDueDate);) {
    if (due > until || due > lastPaid) break;
    story.advanceTo(due > story.today ? due : story.today);
    if (!story.tries('premium', { amount: story.policy.premium }) || story.policy.paidToDate === due) break;
  }
  // A renewal brings more premiums.
  const end = story.onToday.endDate;
  if (story.today < end && end <= until) live(story.advanceTo(end), until, lastPaid);
  else story.advanceTo(until);
}

function rowOf(
  market,
  { terms, daysInForce, earlier, inMonth, stopsPaying, monthsAhead, heldBefore, foreign },
) {
  const issueDate = addDays(OPENING, -daysInForce);
  const lastPaid = addDays(CLOSING, -(stopsPaying ?? 0));
  const story = issued('own', { ...terms, issueDate }, market);
  if (issueDate <= OPENING) live(story, OPENING, lastPaid);
  if (earlier) story.tries(...earlier);
  const before = issueDate <= OPENING ? story.policy : undefined;
  live(story, CLOSING, lastPaid);
  if (inMonth) story.tries(...inMonth);

  const { paidToDate } = story.policy;
  const ahead = monthsAhead && paidToDate && { paidToDate: addMonths(paidToDate, monthsAhead) };
  // As in a run, the two ends share what did not change.
  const same = Object.entries(before ?? {}).filter(
    ([field, value]) => JSON.stringify(value) === JSON.stringify(story.policy[field]),
  );
  const policy = { ...story.policy, ...Object.fromEntries(same), ...ahead, ...foreign };
  const isUnchanged = before === story.policy && !ahead;
  return {
    policyNumber: `P${daysInForce}`,
    version: story.history.length,
    policy,
    before: isUnchanged ? policy : before && { ...before, ...foreign },
    issuedHere: daysInForce % 2 === 0,
    heldBefore,
  };
}

function bookOf({ id, change, denomination, policies, rule, method, contingency, analysis, whatIf, prices }) {
  const products = withProduct({ ...change, ...denomination }, catalogue.product({ id }).terms, FILED);
  const rows = policies.flatMap((plan) => {
    try {
      return [rowOf(products, plan)];
    } catch (error) {
      // No such policy can be had, as when its premium outgrows an amount.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  const observe = (kind, series, date) =>
    prices === 'missing' && date === OPENING
      ? undefined
      : products.observe(kind, series, prices === 'late' ? addDays(date, -1) : date);
  const guarantees = method.method === 'standard' && typeof rule.interest === 'number' && GUARANTEES;
  const valuer = valuerOn(
    JSON.parse(JSON.stringify({ ...rule, ...method, ...guarantees })),
    { contingency },
    whatIf,
  );
  return {
    rows,
    catalogue: { ...products, observe },
    context: { valuer, openingDate: OPENING, closingDate: CLOSING, analysis: whatIf ? undefined : analysis },
  };
}

export const books = one(...DESIGNS)
  .chain(([id, change, terms]) =>
    fc.record({
      id: one(id),
      change: one(change),
      denomination: fc.record({ currency: one('JPY', 'USD'), rounding: one(...ROUNDINGS) }),
      policies: fc.array(plans(terms), { minLength: 8, maxLength: 8 }),
      rule: rules,
      method: catalogue.product({ id }).isRated
        ? insuranceRules
        : fc.record({ method: one('standard', 'carvm', 'carvm') }),
      contingency: one({ perSumAtRisk: 0.0006, perReserve: 0.002 }, { perSumAtRisk: 0.05, perReserve: 0.5 }),
      analysis: fc.record({ hasPrevious: fc.boolean(), basisChanged: fc.boolean() }),
      whatIf: rarely(one({ interestShift: 0.001, mortalityMultiplier: 1.1 })),
      prices: one(undefined, undefined, 'late', 'late', 'missing'),
    }),
  )
  .map(bookOf);
