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
  /** Of the general account and the surrender charges held. */
  surplus: Float64Array;
  /** Of the living guarantees alone: their fees less their claims. */
  living: Float64Array;
}

export const monthlyRate = (yearly: number): number => 1 - (1 - yearly) ** (1 / 12);

/** How many anniversaries have passed after `months`. */
export const anniversariesBy = (
  { monthsToAnniversary }: Pick<GuaranteedPolicy, 'monthsToAnniversary'>,
  months: number,
): number => Math.floor((months + 12 - monthsToAnniversary) / 12);

export const rolledUp = ({ amount, rollUp }: Guarantee, years: number): number =>
  rollUp === 0 ? amount : amount * (1 + rollUp) ** years;

export const accountOf = ({ holdings }: GuaranteedPolicy): number =>
  holdings.reduce((sum, { value }) => sum + value, 0);

export const chargeHeld = (policy: GuaranteedPolicy): number =>
  accountOf(policy) * (policy.surrenderCharges[0] ?? 0);

/** Assets start equal to the cash values. */
export const startingAssetsOf = (policies: GuaranteedPolicy[]): number =>
  policies.reduce((sum, policy) => sum + accountOf(policy) - chargeHeld(policy), 0);

export const longestTerm = (policies: GuaranteedPolicy[]): number =>
  policies.reduce((most, { remainingMonths }) => Math.max(most, remainingMonths), 0);

export function noGains(months: number, scenarios: number): Gains {
  const years = Math.ceil(months / 12);
  return { years, surplus: new Float64Array(scenarios * years), living: new Float64Array(scenarios * years) };
}
