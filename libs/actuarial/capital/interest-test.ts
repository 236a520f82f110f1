import { type MinimumValue, minimumOnAnniversary } from '../accounts/minimum-value.ts';
import {
  type AdjustmentReach,
  type AdjustmentTerms,
  adjustmentRate,
  chargeOnFund,
  surrenderShare,
} from '../accounts/mva.ts';
import { at } from '../curve.ts';
import { discountFactors } from '../scenarios/interest.ts';

/** A fixed annuity or a single-premium policy. Its lists run by projection year, and are shares of `account`. */
export interface RatePolicy {
  account: number;
  deathRates: Float64Array;
  deathBenefits: number[];
  /** Medical cover's claims, for a life that lives through the year. */
  claimCosts?: number[];
  /** At each year's end, before any market value adjustment. The last is the maturity benefit. */
  cashValues: number[];
  /** What the owner earns, and would compare with the market. */
  rate: number;
  /** A fixed annuity's account grows at its rate, and takes a new one every `period` years once `yearsLeft` have gone. */
  crediting?: {
    yearsLeft: number;
    period: number;
    minimum: number;
    spread: number;
    mva?: RateAdjustment;
  };
  /** In currency units, as of today. Every benefit is at least this. */
  minimumValue?: MinimumValue;
  /** Where it is given, what the lists fall short of 1 by is a charge on this amount, and not on the account. */
  chargeBase?: number;
}

interface RateAdjustment extends Pick<AdjustmentTerms, 'margin' | 'cap' | 'form'>, AdjustmentReach {
  /** By default the credited rate. */
  contractRate?: number;
  /** What a new contract is credited today, before the minimum. */
  currentRate?: number;
  /** Today's yield of the index that it follows instead. */
  indexRate?: number;
  firstPeriodOnly?: boolean;
  /** The share of the account that a surrender takes free. `cashValues` allow for it already. */
  freeShare?: number;
  /** The part of `account` that is not interest credited. */
  principal?: number;
}

/** Lapses rise by `sensitivity` for each unit by which the market rate passes the policy's and the `threshold`. */
export interface RateLapses {
  rate: number;
  sensitivity: number;
  threshold: number;
}

/** At each year's end, scenario after scenario. A book's are the sum of its policies'. */
export interface Liabilities {
  years: number;
  outgo: Float64Array;
  cashValues: Float64Array;
}

/** The projection years to the last maturity, or 0 for no policies. */
export const longestRateTerm = (policies: RatePolicy[]): number =>
  policies.reduce((most, { cashValues }) => Math.max(most, cashValues.length), 0);

/** The rate today, or in the last month of a year. */
const rateAfter = (interest: Float64Array, years: number): number =>
  at(interest, Math.max(0, 12 * years - 1));

function projectOne(
  policy: RatePolicy,
  lapses: RateLapses,
  interest: Float64Array,
  outgo: Float64Array,
  cashValues: Float64Array,
): void {
  const { crediting } = policy;
  const today = rateAfter(interest, 0);
  const spread =
    crediting?.mva?.currentRate === undefined ? (crediting?.spread ?? 0) : crediting.mva.currentRate - today;
  let { account, rate } = policy;
  let mva = crediting?.mva;
  let contractRate = mva?.contractRate ?? rate;
  let yearsLeft = crediting?.yearsLeft ?? Infinity;
  let [inForce, minimum] = [1, policy.minimumValue?.amount ?? 0];
  const ofAccount = (listed: number): number =>
    policy.chargeBase === undefined
      ? listed
      : 1 - chargeOnFund(1 - listed, account, inForce * policy.chargeBase);
  policy.cashValues.forEach((listed, year) => {
    const marketRate = rateAfter(interest, year + 1);
    const offered = marketRate + spread;
    if (crediting) account *= 1 + rate;
    const cashValue = ofAccount(listed);
    minimum = minimumOnAnniversary(policy.minimumValue, minimum);
    const newRate = Math.max(crediting?.minimum ?? offered, offered);
    const currentRate = mva?.indexRate === undefined ? newRate : mva.indexRate + marketRate - today;
    const resets = crediting !== undefined && --yearsLeft === 0;
    if (resets) [rate, contractRate, yearsLeft] = [newRate, currentRate, crediting.period];
    if (resets && mva?.firstPeriodOnly) mva = undefined;

    const yearsToEnd = policy.cashValues.length - year - 1;
    const remainingMonths = 12 * Math.min(yearsLeft, yearsToEnd);
    const free = mva?.freeShare ?? 0;
    const kept =
      mva && !resets && remainingMonths > 0 && account > 0 && free < 1
        ? surrenderShare(mva, {
            adjustment: adjustmentRate({ ...mva, contractRate, currentRate, remainingMonths }),
            charge: (1 - cashValue) / (1 - free),
            free,
            interest: 1 - (inForce * (mva.principal ?? 0)) / account,
          })
        : Math.max(0, cashValue);
    const paid = Math.max(inForce * minimum, account * kept);
    const onDeath = Math.max(inForce * minimum, account * ofAccount(policy.deathBenefits[year] ?? 0));
    const dying = at(policy.deathRates, year);
    const dynamicRate = lapses.sensitivity * Math.max(0, offered - rate - lapses.threshold);
    const leaving = (1 - dying) * (yearsToEnd === 0 ? 1 : Math.min(1, lapses.rate + dynamicRate));
    outgo[year] = at(outgo, year) + dying * onDeath + leaving * paid;
    if (policy.claimCosts)
      outgo[year] = at(outgo, year) + account * (1 - dying / 2) * (policy.claimCosts[year] ?? 0);
    account *= 1 - dying - leaving;
    inForce *= 1 - dying - leaving;
    // The assets are at book value, so the liability is held without the adjustment.
    cashValues[year] = at(cashValues, year) + Math.max(inForce * minimum, account * cashValue);
  });
}

/**
 * The benefits paid in each year and the cash values held at its end, in currency units and undiscounted. Each path
 * is the yearly interest rate in each month. Deaths and then lapses fall at year-ends, and all survivors leave in a
 * policy's last year.
 */
export function projectLiabilities(
  policies: RatePolicy[],
  lapses: RateLapses,
  paths: Float64Array[],
): Liabilities {
  const years = longestRateTerm(policies);
  const [outgo, cashValues] = [
    new Float64Array(years * paths.length),
    new Float64Array(years * paths.length),
  ];
  paths.forEach((interest, index) => {
    const rows = [outgo.subarray(index * years), cashValues.subarray(index * years)] as const;
    for (const policy of policies) projectOne(policy, lapses, interest, ...rows);
  });
  return { years, outgo, cashValues };
}

interface Bond {
  par: number;
  coupon: number;
  yearsLeft: number;
}

function marketValue({ par, coupon, yearsLeft }: Bond, rate: number): number {
  let price = 1;
  for (let year = 0; year < yearsLeft; year++) price = (price + coupon) / (1 + rate);
  return par * price;
}

/**
 * The greatest present value, in currency units, by which cash values exceed book assets at a year-end of scenario
 * `index`, or 0 if they never do. The assets start as an even ladder of bonds up to `bondYears`. Spare cash buys
 * more of that term, and a shortfall sells some of each at the market rate.
 */
export function interestDeficiency(
  { years, outgo, cashValues }: Liabilities,
  index: number,
  interest: Float64Array,
  {
    assets,
    bondYears,
    bookYield = rateAfter(interest, 0),
  }: { assets: number; bondYears: number; bookYield?: number },
): number {
  const discounts = discountFactors(interest);
  let bonds = Array.from({ length: bondYears }, (_, rung): Bond => ({
    par: assets / bondYears,
    coupon: bookYield,
    yearsLeft: rung + 1,
  }));
  const total = (of: (bond: Bond) => number): number => bonds.reduce((sum, bond) => sum + of(bond), 0);
  let worst = 0;
  for (let year = 0; year < years; year++) {
    const rate = rateAfter(interest, year + 1);
    let cash =
      total(({ par, coupon, yearsLeft }) => par * (coupon + Number(yearsLeft === 1))) -
      at(outgo, index * years + year);
    bonds = bonds
      .filter(({ yearsLeft }) => yearsLeft > 1)
      .map((bond) => ({ ...bond, yearsLeft: bond.yearsLeft - 1 }));
    const worth = total((bond) => marketValue(bond, rate));
    if (cash < 0 && worth > 0) {
      const sold = Math.min(1, -cash / worth);
      for (const bond of bonds) bond.par *= 1 - sold;
      cash += sold * worth;
    }
    // What selling everything cannot meet is borrowed for a year.
    bonds.push({ par: cash, coupon: rate, yearsLeft: cash < 0 ? 1 : bondYears });
    const surplus = total(({ par }) => par) - at(cashValues, index * years + year);
    worst = Math.max(worst, -surplus * at(discounts, 12 * (year + 1)));
  }
  return worst;
}
