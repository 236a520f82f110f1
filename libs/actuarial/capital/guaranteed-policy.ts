/** On each anniversary it grows by `rollUp`. With `ratchet` it is also at least the highest value on an anniversary. */
export interface Guarantee {
  amount: number;
  rollUp: number;
  ratchet: boolean;
}

export const NO_GUARANTEE: Guarantee = { amount: 0, rollUp: 0, ratchet: false };

/** A variable annuity on the valuation date. Lists run by policy year, from the present one. Charges are yearly. */
export interface GuaranteedPolicy {
  /** Each is a class of the scenarios and its value today. They are not rebalanced. */
  holdings: { index: number; value: number }[];
  remainingMonths: number;
  /** From 1 to 12. */
  monthsToAnniversary: number;
  deathRates: Float64Array;
  surrenderCharges: number[];
  assetCharge: number;
  /** The part of `assetCharge` that the insurer keeps. */
  insurerCharge: number;
  /** The part of `insurerCharge` that is for the maturity and income guarantees. */
  livingCharge: number;
  /** The highest value on an anniversary so far. */
  highestValue: number;
  death: Guarantee;
  maturity: Guarantee;
  income: Guarantee;
  /** What each unit of `income` is expected to pay at the start of each year from maturity. */
  incomePayments: number[];
}

export interface ProjectionTerms {
  lapse: { rate: number; floor: number };
  expenses: { perPolicy: number; ofFund: number };
  /** The share who take a guaranteed income that is worth more than the maturity benefit. */
  incomeTakeUp: number;
}

/** The present value of each year's gain, scenario after scenario. A book's is the sum of its policies'. */
export interface Gains {
  years: number;
  /** The gains of the general account and the surrender charges held. */
  surplus: Float64Array;
  /** The gains of the living guarantees alone: their fees less their claims. */
  living: Float64Array;
}

/** The monthly chance of death or lapse that compounds to a yearly one: 1 − (1 − q)^(1/12). */
export const monthlyRate = (yearly: number): number => 1 - (1 - yearly) ** (1 / 12);

/** How many policy anniversaries fall within `months` of the valuation date, counting one at the very end. */
export const anniversariesBy = (
  { monthsToAnniversary }: Pick<GuaranteedPolicy, 'monthsToAnniversary'>,
  months: number,
): number => Math.floor((months + 12 - monthsToAnniversary) / 12);

/** The guaranteed amount after `years` anniversaries, compounded yearly and before any ratchet. */
export const rolledUp = ({ amount, rollUp }: Guarantee, years: number): number =>
  rollUp === 0 ? amount : amount * (1 + rollUp) ** years;

/** What each unit of the income guarantee is worth at maturity, at a yearly rate. */
export const incomeValue = ({ incomePayments }: GuaranteedPolicy, rate: number): number =>
  incomePayments.reduceRight((later, payment) => payment + later / (1 + rate), 0);

/** The account value on the valuation date, in currency units: the sum of the holdings. */
export const accountOf = ({ holdings }: GuaranteedPolicy): number =>
  holdings.reduce((sum, { value }) => sum + value, 0);

/** The surrender charge on the valuation date, in currency units: this policy year's rate on the account value. */
export const chargeHeld = (policy: GuaranteedPolicy): number =>
  accountOf(policy) * (policy.surrenderCharges[0] ?? 0);

/**
 * The assets that a projection starts with, in currency units. They equal the cash values: account values less
 * surrender charges.
 */
export const startingAssetsOf = (policies: GuaranteedPolicy[]): number =>
  policies.reduce((sum, policy) => sum + accountOf(policy) - chargeHeld(policy), 0);

/** The months to the last maturity, or 0 for no policies. */
export const longestTerm = (policies: GuaranteedPolicy[]): number =>
  policies.reduce((most, { remainingMonths }) => Math.max(most, remainingMonths), 0);

/** Gains of 0 for each scenario and projection year. A part year counts as a year. */
export function noGains(months: number, scenarios: number): Gains {
  const years = Math.ceil(months / 12);
  return { years, surplus: new Float64Array(scenarios * years), living: new Float64Array(scenarios * years) };
}
