// A whole life policy with three riders and dividends, and its figures worked out apart from Hoken, by forward sums.

const AGE = 35;
const q = (age) => (age === 100 ? 1 : 0.0005 * 1.08 ** (age - 30));
const days = (age) => 0.6 * 1.04 ** (age - 30);
const byAge = (rate) => ({ startAge: 30, rates: Array.from({ length: 71 }, (_, index) => rate(30 + index)) });
const both = (table) => ({ male: table, female: table });
const mortality = both({ ...byAge(q), closed: true });

const [PRICING, VALUATION, LOADING] = [0.015, 0.01, 0.3];

const product = (plan, terms) => ({
  id: plan,
  name: plan,
  plan,
  currency: 'JPY',
  ageBasis: 'last-birthday',
  basis: { mortality, interest: PRICING },
  premiumBase: 'annual',
  loadings: { collection: LOADING - 0.01, waiver: 0.01 },
  ...terms,
});

export const PRODUCTS = [
  product('whole-life', { dividends: {} }),
  product('term'),
  product('family-income', { guaranteedMonths: 24 }),
  product('medical', { claimCosts: both(byAge(days)) }),
];

export const BASIS = { id: 'standard', name: 'Standard', rules: [{ mortality, interest: VALUATION }] };

const RIDERS = [
  { product: 'term', sumAssured: '20000000', termYears: 20 },
  { product: 'family-income', sumAssured: '100000', termYears: 25 },
  { product: 'medical', sumAssured: '10000', termYears: 30 },
];

export const PROPOSAL = {
  product: 'whole-life',
  issueDate: '2015-04-01',
  insured: { sex: 'male' },
  issueAge: AGE,
  sumAssured: '10000000',
  payingYears: 30,
  premiumMode: 'annual',
  riders: RIDERS,
};

export const scaleFor = (year) => ({
  from: `${year}-04-01`,
  interest: 0.02 + (year % 3) / 1000,
  mortalityShares: [0.7],
  expensePerNetPremium: 0.01,
  accumulationRate: 0.005,
});

export const WAIVED_FROM = '2021-09-10';

const total = (count, term) =>
  Array.from({ length: Math.max(0, count) }, (_, index) => term(index)).reduce((a, b) => a + b, 0);

function cover(plan, sum, years, payingYears = years) {
  const claims = (year, rate) => {
    const age = AGE + year;
    if (plan === 'medical') return days(age) * (1 - q(age) / 2);
    if (plan !== 'family-income') return q(age);
    const income = (month) => total(Math.max(12 * years - month, 24), (paid) => (1 + rate) ** (-paid / 12));
    return (q(age) * total(12, (month) => income(12 * year + month))) / 12;
  };
  const inForce = (from, year, rate) =>
    Array.from({ length: year - from }).reduce(
      (left, _, gone) => (left * (1 - q(AGE + from + gone))) / (1 + rate),
      1,
    );
  const benefits = (t, rate) =>
    total(years - t, (k) => (inForce(t, t + k, rate) * claims(t + k, rate)) / Math.sqrt(1 + rate));
  const annuity = (t, rate) => total(payingYears - t, (k) => inForce(t, t + k, rate));
  const net = (rate) => benefits(0, rate) / annuity(0, rate);
  const known = new Map();
  const reserve = (t, rate, isWaived) => {
    const key = `${t} ${rate} ${isWaived}`;
    if (!known.has(key)) known.set(key, benefits(t, rate) - (isWaived ? 0 : net(rate) * annuity(t, rate)));
    return known.get(key);
  };
  const after = (months, ...basis) => {
    const [t, part] = [Math.floor(months / 12), (months % 12) / 12];
    return Math.round(sum * ((1 - part) * reserve(t, ...basis) + part * reserve(t + 1, ...basis)));
  };
  const cashValue = (months) => Math.max(0, after(months, PRICING));
  return {
    premium: Math.round((sum * net(PRICING)) / (1 - LOADING)),
    cashValue,
    premiumReserve: (months, isWaived) => Math.max(after(months, VALUATION, isWaived), cashValue(months)),
    dividend(t, { interest }) {
      const fromMortality = 0.3 * q(AGE + t - 1) * (1 - reserve(t, PRICING));
      const fromInterest = (interest - PRICING) * (reserve(t - 1, PRICING) + net(PRICING));
      return Math.round(sum * (fromMortality + fromInterest + 0.01 * net(PRICING)));
    },
  };
}

export const COVERS = {
  main: cover('whole-life', 10_000_000, 66, 30),
  ...Object.fromEntries(
    RIDERS.map((one) => [one.product, cover(one.product, Number(one.sumAssured), one.termYears)]),
  ),
};

export const overCovers = (figure) => Object.values(COVERS).reduce((sum, one) => sum + figure(one), 0);

/** The dividends on a day, with simple interest since the last anniversary. */
export function dividendsOn(date) {
  const interestOn = (balance, from, to) =>
    Math.round((balance * 5 * ((Date.parse(to) - Date.parse(from)) / 86_400_000)) / 365_000);
  let [balance, from] = [0, PROPOSAL.issueDate];
  for (let year = 2016; `${year}-04-01` <= date; from = `${year++}-04-01`)
    balance += interestOn(balance, from, `${year}-04-01`) + COVERS.main.dividend(year - 2015, scaleFor(year));
  return balance + interestOn(balance, from, date);
}
