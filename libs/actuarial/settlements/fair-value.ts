import { at } from '../curve.ts';
import { type CashFlow, irr, presentValue } from '../finance/irr.ts';
import { type Amount, type Denomination, formatAmount, fromFloat, sumOf } from '../money/money.ts';
import { lifeExpectancyMonths, multipleFor, rated, survivalFor } from './life-expectancy.ts';

/** A policy as its buyer sees it. Amounts are floats in the currency's unit. */
export interface Investment {
  deathBenefit: number;
  /** For each year from today, where the benefit does not stay at `deathBenefit`. */
  deathBenefits?: number[];
  maturityBenefit: number;
  annualPremium: number;
  remainingYears: number;
  payingYears: number;
  investorYield: number;
}

const deathBenefitAfter = ({ deathBenefit, deathBenefits }: Investment, yearsGone: number): number =>
  deathBenefits?.[yearsGone] ?? deathBenefit;

/** The expected present value at the investor's yield, in the currency's unit. Premiums are at the start of each year alive, and the benefit mid-year. */
export function expectedPrice(policy: Investment, rates: Float64Array): number {
  const discount = 1 / (1 + policy.investorYield);
  let value = policy.maturityBenefit;
  for (let year = policy.remainingYears - 1; year >= 0; year--) {
    const q = at(rates, year);
    value =
      q * deathBenefitAfter(policy, year) * Math.sqrt(discount) +
      (1 - q) * discount * value -
      (year < policy.payingYears ? policy.annualPremium : 0);
  }
  return value;
}

/** For a death in year n: premiums at 1 to n, and the benefit at n + 1. One who outlives the cover leaves only any maturity. */
function flowsForDeathIn(policy: Investment, year: number): CashFlow[] {
  const covered = year <= policy.remainingYears;
  const last = Math.min(year, policy.remainingYears);
  const premiums = Array.from({ length: Math.min(last, policy.payingYears) }, (_, index) => ({
    time: index + 1,
    amount: -policy.annualPremium,
  }));
  return [
    ...premiums,
    {
      time: last + 1,
      amount: covered ? deathBenefitAfter(policy, Math.ceil(year) - 1) : policy.maturityBenefit,
    },
  ];
}

/** The price, in the currency's unit, that earns the investor's yield if death comes in `year`: premiums at 1 to n, and the benefit at n + 1. */
export function horizonPrice(policy: Investment, year: number): number {
  return presentValue(flowsForDeathIn(policy, year), policy.investorYield);
}

export interface FairValue {
  expectedPrice: string;
  horizonYears: number;
  horizonPrice: string;
  lossProbability: number;
  lifeExpectancyMonths?: number;
  yields: { year: number; probability: number; rate?: number }[];
  ifLonger: { months: number; expectedPrice?: string; horizonPrice: string; rate?: number }[];
}

/**
 * A policy's expected and horizon prices as rounded amounts, with the yield for a death in each year and the prices if
 * the insured lives longer. `standard` is q from today on. Where it stops short of the end of life, there is no life expectancy.
 */
export function fairValue(
  policy: Investment,
  { standard, multiple }: { standard: Float64Array; multiple: number },
  given: Denomination & { horizonYears?: number; price?: number },
): FairValue {
  const text = (value: number): string => formatAmount(fromFloat(value, given), given.currency);
  const rates = rated(standard, multiple);
  const months = standard.at(-1) === 1 ? lifeExpectancyMonths(rates) : undefined;
  const horizonYears =
    given.horizonYears ?? Math.min(policy.remainingYears, Math.ceil((months ?? Infinity) / 12 - 1e-9));
  const price = given.price ?? horizonPrice(policy, horizonYears);
  const yieldFor = (year: number): number | undefined =>
    price > 0 ? irr([{ time: 0, amount: -price }, ...flowsForDeathIn(policy, year)]) : undefined;
  const priceIfLonger = (more: number): string | undefined =>
    months === undefined || months + more >= 12 * standard.length - 7
      ? undefined
      : text(expectedPrice(policy, rated(standard, multipleFor(standard, months + more))));
  return {
    expectedPrice: text(expectedPrice(policy, rates)),
    horizonYears,
    horizonPrice: text(horizonPrice(policy, horizonYears)),
    lossProbability: policy.maturityBenefit > 0 ? 0 : survivalFor(rates, policy.remainingYears),
    lifeExpectancyMonths: months,
    yields: Array.from({ length: policy.remainingYears }, (_, gone) => ({
      year: gone + 1,
      probability: survivalFor(rates, gone) * at(rates, gone),
      rate: yieldFor(gone + 1),
    })),
    ifLonger: [12, 24].map((more) => ({
      months: more,
      expectedPrice: priceIfLonger(more),
      horizonPrice: text(horizonPrice(policy, horizonYears + more / 12)),
      rate: yieldFor(horizonYears + more / 12),
    })),
  };
}

/** The amount that the provider keeps: the investor's price, less the seller's and the costs. It may be negative. */
export function providerMargin(investorPrice: Amount, sellerPrice: Amount, fees: Amount[]): Amount {
  return investorPrice.minus(sellerPrice).minus(sumOf(fees));
}
