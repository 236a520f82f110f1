import { addDays, daysBetween } from '#actuarial';
import { ACCOUNTS, product, validate } from '#contracts';
import { InputError } from '#errors';
import { RatedProduct } from '../catalogue/rated-product.ts';
import { PolicyOnDate } from '../values/policy-on-date.ts';
import { balanceOf } from '../values/postings.ts';
import { surrenderPayout } from '../values/surrender.ts';
import { planIssue } from './new-policy.ts';
import { planChange } from './rewrite.ts';
import { Timeline } from './timeline.ts';

const both = (source) => ({ male: source, female: source });
const level = (rate) => both({ startAge: 0, rates: Array(100).fill(rate) });
const LAW = both({ makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 });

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

const PRODUCTS = {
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
    new RatedProduct(
      { id, version: 1 },
      validate(product, JSON.parse(JSON.stringify({ id, ...terms }))),
      undefined,
    ),
  ]),
);

/** Yields rise by a point a year from 2024, and by a tenth of a point for each year of term. Equity halves after 2024. */
export const catalogue = {
  product: ({ id }) => rated[id],
  productOnSale: (id) => rated[id],
  observe(kind, series, date) {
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

/** One policy's record, kept in memory by the same rules that keep it in the database. */
export class Story {
  history = [];

  constructor(product, terms = {}, market = catalogue) {
    const { issueDate = '2024-01-31', ...rest } = terms;
    const request = {
      product,
      insured: { sex: 'male' },
      issueAge: 30,
      sumAssured: '1200000',
      termYears: 10,
      ...rest,
    };
    this.catalogue = market;
    this.today = issueDate;
    this.keep(planIssue(market, request, issueDate, issueDate));
  }

  keep(timeline) {
    // Through JSON, as the database would.
    for (const step of JSON.parse(JSON.stringify(timeline.steps)))
      this.history.push({ version: this.history.length + 1, ...step });
    this.asOf = timeline.asOf;
  }

  get policy() {
    return this.history.at(-1).policy;
  }

  get now() {
    return new PolicyOnDate(this.policy, this.today, this.catalogue);
  }

  get timeline() {
    return new Timeline(this.policy, this.asOf, this.catalogue);
  }

  advanceTo(date) {
    const { timeline } = this;
    timeline.advance((this.today = date));
    this.keep(timeline);
    return this;
  }

  wait(days) {
    return this.advanceTo(addDays(this.today, days));
  }

  ask(type, fields = {}, date = this.today) {
    this.plan = planChange(this.timeline, this.history, { change: { type, ...fields }, date }, this.today);
    this.keep(this.plan.timeline);
    return this;
  }

  /** Whether the change was made. */
  tries(...args) {
    try {
      return Boolean(this.ask(...args));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  pays(amount, date) {
    return (date ? this.advanceTo(date) : this).ask('premium', { amount: String(amount) });
  }

  get payout() {
    return surrenderPayout(this.now, { type: 'surrender' }).total.toNumber();
  }

  last(type) {
    const { effectiveDate, transaction } =
      this.history.findLast((version) => version.transaction.type === type) ?? {};
    return transaction && { on: effectiveDate, ...transaction.amounts };
  }

  /** Debits less credits, for each account that has any. */
  get ledger() {
    const postings = this.history.flatMap(({ transaction }) => transaction.postings ?? []);
    return Object.fromEntries(
      ACCOUNTS.map((account) => [account, balanceOf(postings, account).toNumber()]).filter(
        ([, balance]) => balance !== 0,
      ),
    );
  }
}

export const issued = (...args) => new Story(...args);
