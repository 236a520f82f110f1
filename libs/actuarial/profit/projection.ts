import { at } from '../curve.ts';
import type { DeathTiming } from '../traditional/basis.ts';

/** What a year's reserve counts on, for the profit by source. */
export interface ExpectedYear {
  interest: number;
  deathRate: number;
  deathTiming: DeathTiming;
  lapseRate?: number;
  /** Hospital claims, for each policy that starts the year. */
  claims?: number;
  /** What goes into the reserve at the year's start. By default just what its closing balance needs. */
  netPremium?: number;
}

/** What one policy pays and holds in a policy year. Amounts are floats, in the currency's own unit. */
export interface ContractYear {
  deathBenefit: number;
  /** The hospital claims of a life that lives through the year, for medical cover. */
  claimCost?: number;
  /** What a surrender at the year's end is paid. */
  cashValue: number;
  /** At the year's end. In the last year it is what maturity pays. */
  reserve: number;
  /** What the owner compares with the market rate, where the contract has such a rate. */
  creditedRate?: number;
  /** Whether a guarantee stands above the fund. */
  inTheMoney?: boolean;
  expected?: ExpectedYear;
}

export interface Contract {
  sumAssured: number;
  /** At the start of each paying year. */
  premium: number;
  payingYears: number;
  /** The reserve on the day of issue, V₀. */
  openingReserve: number;
  years: ContractYear[];
}

export interface Expenses {
  preContract: number;
  acquisitionPerSum: number;
  acquisitionPerFirstYear: number;
  perPolicy: number;
  perPremium: number;
  /** Beside `perPremium`, by policy year. The last holds for the years after it. */
  perPremiumByYear?: number[];
  perSum: number;
  paidUpPerSum: number;
  perReserve: number;
  perDeath: number;
  perSurrender: number;
  inflation: number;
}

export interface CapitalRule {
  perReserve: number;
  perSumAtRisk: number;
  countExcessReserve: boolean;
}

/** What is taken to happen. Policy years count from 1. */
export interface Experience {
  deathRates: Float64Array;
  deathTiming: DeathTiming;
  /** On medical cover's claim costs. By default 1. */
  claimCostMultiplier?: number;
  lapseRate: (year: number, terms: ContractYear) => number;
  earnedRate: (year: number) => number;
  /** The loss on the bonds that are sold to raise 1 at the year's end. */
  saleLoss: (year: number) => number;
  expenses: Expenses;
  capital?: CapitalRule;
}

/** Flows are per policy in force at the start of the year, and balances per policy in force at its end. */
export interface ProjectedYear extends ContractYear {
  year: number;
  /** The share of policies issued that start the year. */
  inForce: number;
  lapseRate: number;
  earnedRate: number;
  premium: number;
  expenses: number;
  interest: number;
  deaths: number;
  hospitalClaims: number;
  surrenders: number;
  bondLoss: number;
  reserveIncrease: number;
  profit: number;
  /** Capital set free, with its interest, less the capital put up for next year. */
  capitalReleased: number;
  /** Absent once nobody is left to share it. */
  assetShare?: number;
}

export interface Projection {
  acquisitionCost: number;
  openingReserve: number;
  openingCapital: number;
  years: ProjectedYear[];
}

/** Fewer policies than this count as none, or their asset share would overflow. */
const NEGLIGIBLE_IN_FORCE = 1e-18;

/** The rate for a policy year, counted from 1. The last rate holds for later years, and no rates give 0. */
export function rateInYear(rates: number[], year: number): number {
  return rates[Math.min(year, rates.length) - 1] ?? 0;
}

/** A year's interest on what is held at its start, less half a year's on the claims that are paid mid-year. */
export function interestEarned(
  held: number,
  rate: number,
  { deaths, claims }: Record<'deaths' | 'claims', number>,
  deathTiming: DeathTiming,
): number {
  return held * rate - (claims + (deathTiming === 'year-end' ? 0 : deaths)) * (Math.sqrt(1 + rate) - 1);
}

/** The capital that one policy holds through a year, in currency units, against what that year ends with. */
export function capitalFor(terms: ContractYear | undefined, rule: CapitalRule | undefined): number {
  if (!terms || !rule) return 0;
  const { reserve, deathBenefit, cashValue } = terms;
  const required = rule.perReserve * reserve + rule.perSumAtRisk * Math.max(0, deathBenefit - reserve);
  return Math.max(0, required - (rule.countExcessReserve ? Math.max(0, reserve - cashValue) : 0));
}

/**
 * Each policy year's cash flows, profit and asset share, in currency units. Profit is the opening reserve, premium
 * and interest, less expenses, deaths, surrenders and the survivors' closing reserve. Premiums fall at the start of
 * a year, and survivors lapse at its end.
 */
export function projectProfits(contract: Contract, experience: Experience): Projection {
  const { sumAssured, payingYears, openingReserve } = contract;
  const { expenses: costs, capital } = experience;
  const acquisitionCost =
    costs.preContract +
    costs.acquisitionPerSum * sumAssured +
    costs.acquisitionPerFirstYear * contract.premium;

  const years: ProjectedYear[] = [];
  let [inForce, opening, assets] = [1, openingReserve, -acquisitionCost];
  for (const [index, terms] of contract.years.entries()) {
    const year = index + 1;
    const next = contract.years[year];
    const dying = at(experience.deathRates, index);
    const lapseRate = next ? experience.lapseRate(year, terms) : 0;
    const leaving = (1 - dying) * lapseRate;
    const staying = (1 - dying) * (1 - lapseRate);
    const earnedRate = experience.earnedRate(year);
    const priceIndex = (1 + costs.inflation) ** index;

    const paying = year <= payingYears;
    const premium = paying ? contract.premium : 0;
    const openingCosts =
      (costs.perPremium + rateInYear(costs.perPremiumByYear ?? [], year)) * premium +
      priceIndex * (costs.perPolicy + (paying ? costs.perSum : costs.paidUpPerSum) * sumAssured);
    const closingCosts =
      priceIndex * costs.perSurrender * leaving + costs.perReserve * staying * terms.reserve;
    const deaths = dying * (terms.deathBenefit + priceIndex * costs.perDeath);
    const surrenders = leaving * terms.cashValue;
    const bondLoss = surrenders * experience.saleLoss(year);
    const hospitalClaims = (terms.claimCost ?? 0) * (experience.claimCostMultiplier ?? 1) * (1 - dying / 2);
    const interestOn = (held: number): number =>
      interestEarned(
        held + premium - openingCosts,
        earnedRate,
        { deaths, claims: hospitalClaims },
        experience.deathTiming,
      );
    const cashFlow = premium - openingCosts - closingCosts - deaths - hospitalClaims - surrenders - bondLoss;
    const reserveIncrease = staying * terms.reserve - opening;
    const assetShare =
      inForce * staying > NEGLIGIBLE_IN_FORCE
        ? (assets + cashFlow + interestOn(assets)) / staying
        : undefined;

    years.push({
      ...terms,
      year,
      inForce,
      lapseRate,
      earnedRate,
      premium,
      expenses: openingCosts + closingCosts,
      interest: interestOn(opening),
      deaths,
      hospitalClaims,
      surrenders,
      bondLoss,
      reserveIncrease,
      profit: cashFlow + interestOn(opening) - reserveIncrease,
      capitalReleased: capitalFor(terms, capital) * (1 + earnedRate) - staying * capitalFor(next, capital),
      assetShare,
    });
    if (assetShare === undefined) break;
    [inForce, opening, assets] = [inForce * staying, terms.reserve, assetShare];
  }
  return { acquisitionCost, openingReserve, openingCapital: capitalFor(contract.years[0], capital), years };
}
