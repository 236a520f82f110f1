import { daysBetween } from '#actuarial';
import { product, validate } from '#contracts';
import { InvariantError } from '#errors';
import { rateProduct } from '../covers/kinds.ts';
import { keysNeeded, mergeByProduct } from './needs.ts';

const both = (source) => ({ male: source, female: source });
export const level = (rate) => both({ startAge: 0, rates: Array(100).fill(rate) });
export const LAW = both({ makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 });
export const CLAIM_COSTS = both({ startAge: 0, rates: Array.from({ length: 121 }, (_, age) => age / 40) });

const common = { name: 'Test', currency: 'JPY', ageBasis: 'last-birthday' };

/** With no deaths, interest or loadings, 1,200,000 over 10 years costs and gathers 10,000 a month. */
const savings = {
  ...common,
  plan: 'endowment',
  basis: { mortality: level(0), interest: 0 },
  premiumBase: 'annual',
  premiumModes: ['monthly', 'annual', 'single'],
  modalFactors: { monthly: '1/12' },
};

const realistic = {
  ...savings,
  basis: { mortality: LAW, interest: 0.02 },
  premiumModes: ['monthly', 'half-yearly', 'annual'],
  modalFactors: undefined,
  loadings: {
    acquisitionPerSum: 0.01,
    maintenancePerSum: 0.001,
    paidUpMaintenancePerSum: 0.0005,
    collection: 0.03,
  },
  surrender: { chargePerSum: 0.01 },
  loans: { rate: 0.08, limit: 0.95 },
};

const fixed = { ...common, plan: 'fixed-annuity', curve: 'jpy', surrenderCharges: [0.05, 0.04] };
const variable = {
  ...common,
  plan: 'variable-annuity',
  funds: ['equity', 'bond'].map((id) => ({ id, assetClass: id })),
};

const medical = {
  ...realistic,
  plan: 'medical',
  loans: undefined,
  claimCosts: both({ startAge: 0, rates: Array.from({ length: 121 }, (_, age) => 0.2 * 1.05 ** age) }),
};

const participating = {
  ...realistic,
  loadings: { ...realistic.loadings, waiver: 0.002 },
  loans: { ...realistic.loans, declared: true },
  livingNeeds: { limit: '30000000' },
  dividends: {},
};

const PRODUCTS = {
  medical: { ...medical, renewal: { lastAge: 80 } },
  'medical-for-life': { ...medical, forLife: true },
  'family-income': { ...realistic, plan: 'family-income', loans: undefined, guaranteedMonths: 24 },
  participating,
  'participating-life': { ...participating, plan: 'whole-life' },
  // Its dividend is a hundredth of the year's premium and the reserve at its start.
  sharing: { ...savings, waiver: true, dividends: {}, livingNeeds: { limit: '600000', interest: 0.02 } },
  savings,
  // 3.65% a year is 0.01% a day.
  lending: { ...savings, loans: { rate: 0.0365, limit: 1 } },
  american: { ...savings, grace: { days: 31 } },
  // A tenth die each year, so a year's cover costs a tenth of the sum.
  risky: { ...savings, basis: { mortality: level(0.1), interest: 0 } },
  renewable: { ...realistic, plan: 'term', loans: undefined, renewal: { lastAge: 45 } },
  'no-value': {
    ...realistic,
    plan: 'term',
    loans: undefined,
    surrender: { lowValue: { ratio: 0, lapseRate: 0.04 } },
  },
  term: { ...realistic, plan: 'term' },
  endowment: realistic,
  'whole-life': { ...realistic, plan: 'whole-life' },
  'low-value': {
    ...realistic,
    plan: 'whole-life',
    surrender: { chargePerSum: 0.01, lowValue: { ratio: 0.7, lapseRate: 0.03 } },
  },
  unloaded: { ...savings, basis: { mortality: LAW, interest: 0.06 }, currency: 'JPY', rounding: 'up' },
  fixed: {
    ...fixed,
    crediting: { rate: 0.01 },
    mva: { term: 'remaining', margin: 0.003 },
    freeWithdrawal: 0.1,
  },
  resetting: {
    ...fixed,
    currency: 'USD',
    crediting: { spread: -0.002, guaranteeYears: 2 },
    mva: { term: 'original' },
    annuity: { mortality: LAW, interest: 0, certainYears: 5 },
  },
  // The floor binds soon, as yields rise by a point a year.
  floored: {
    ...fixed,
    currency: 'USD',
    surrenderCharges: [0.09, 0.09, 0.08],
    crediting: { rate: 0.005, guaranteeYears: 2 },
    mva: {
      term: 'remaining',
      index: 'swaps',
      form: 'linear',
      time: 'days',
      exemptsFree: true,
      limitGainTo: ['charge', 'interest'],
    },
    freeWithdrawal: 0.1,
    freeOnSurrender: true,
    freeWindow: { days: 30 },
    annuity: { mortality: LAW, interest: 0, certainYears: 5 },
    deathBenefit: 'cash-value',
    minimumValue: {
      share: 0.92,
      yearlyFee: '50',
      indexed: {
        curve: 'treasury',
        tenorMonths: 60,
        roundTo: 0.0005,
        spread: -0.0125,
        min: 0.0015,
        max: 0.03,
      },
    },
  },
  variable: { ...variable, frontEndLoad: 0.04, deathGuarantee: {}, maturityGuarantee: { share: 0.9 } },
  stepped: {
    ...variable,
    deathGuarantee: { ratchet: true },
    incomeGuarantee: { rollUp: 0.1, payoutRate: 0.25 },
    annuity: { mortality: LAW, interest: 0, certainYears: 5 },
  },
  pension: {
    ...variable,
    surrenderCharges: [0.05],
    annuity: { mortality: LAW, interest: 0.01, certainYears: 2, forLife: true, paymentsPerYear: 4 },
  },
};

const rated = Object.fromEntries(
  Object.entries(PRODUCTS).map(([id, terms]) => [
    id,
    rateProduct(
      { id, version: 1 },
      validate(product, JSON.parse(JSON.stringify({ id, ...terms }))),
      undefined,
    ),
  ]),
);

function scaleOfYear(series, date) {
  const factors =
    series === 'sharing'
      ? { interest: 0.01, mortalityShares: [1], expensePerNetPremium: 0, accumulationRate: 0.0365 }
      : { interest: 0.03, mortalityShares: [0.6, 0.7], expensePerNetPremium: 0.02, accumulationRate: 0.01 };
  return { kind: 'dividend-scale', series, date: `${date.slice(0, 4)}-01-01`, version: 1, ...factors };
}

/** Yields rise by a point a year from 2024, and by a tenth of a point for each year of term. Equity halves after 2024. */
export const catalogue = {
  product: ({ id }) => rated[id],
  productOnSale: (id) => rated[id],
  observe(kind, series, date) {
    if (kind === 'dividend-scale') return scaleOfYear(series, date);
    if (kind === 'loan-rate') return { kind, series, date: '2024-01-01', version: 1, rate: 0.06 };
    const base = 0.01 * (Number(date.slice(0, 4)) - 2023);
    if (kind === 'yield-curve')
      return {
        kind,
        series,
        date,
        version: 1,
        points: [12, 360].map((months) => ({ months, rate: base + months / 12_000 })),
      };
    const drift = series === 'bond' ? daysBetween('2024-01-01', date) / 100 : 0;
    return {
      kind,
      series,
      date,
      version: 1,
      price: String((series === 'equity' && date >= '2025' ? 50 : 100) + Math.floor(drift)),
    };
  },
};

/** A catalogue with one more product, which by default is `realistic` insurance but for these terms. `filed` has its filed tables, by id. */
export function withProduct(terms, base = realistic, filed = {}) {
  const own = rateProduct(
    { id: 'own', version: 1 },
    validate(product, JSON.parse(JSON.stringify({ ...common, ...base, id: 'own', ...terms }))),
    (name) => ({ filed: filed[name.split('/')[1]] }),
  );
  const find = (id) => (id === 'own' ? own : rated[id]);
  return { ...catalogue, product: ({ id }) => find(id), productOnSale: find };
}

/** Answers as the loader does: only what `needs` declare. So every test that uses it also checks a rule's declaration. */
export function loaded(needs, source = catalogue) {
  const textOf = ({ kind, series, date }) => `${kind} ${series} ${date}`;
  const [ids, onSale, keys] = [new Set(), new Set(), new Set()];
  for (const need of mergeByProduct(needs)) {
    const { id, version } = need.product;
    const product = source.product({ id, version: version ?? 1 });
    ids.add(id);
    if (version === undefined || product.readsOtherVersions) onSale.add(id);
    for (const key of keysNeeded(product, need)) keys.add(textOf(key));
  }
  const declared = (set, name) => {
    if (!set.has(name)) throw new InvariantError(`A rule asked for ${name} without declaring the need.`);
    return source;
  };
  return {
    product: (ref) => declared(ids, ref.id).product(ref),
    productOnSale: (id, date, version) =>
      declared(version === undefined ? onSale : ids, id).productOnSale(id, date, version),
    observe: (kind, series, date) =>
      declared(keys, textOf({ kind, series, date })).observe(kind, series, date),
  };
}
