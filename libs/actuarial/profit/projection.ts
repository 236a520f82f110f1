import { at } from '../curve.ts';
import type { DeathTiming } from '../traditional/basis.ts';

/** What one policy pays and holds in a policy year. Amounts are floats, in the currency's own unit. */
export interface ContractYear {
  deathBenefit: number;
  /** What a surrender at the year's end is paid. */
  cashValue: number;
  /** At the year's end. In the last year it is what maturity pays. */
  reserve: number;
  /** What the owner compares with the market rate, where the contract has such a rate. */
  creditedRate?: number;
  /** Whether a guarantee stands above the fund. */
  inTheMoney?: boolean;
}

export interface Contract {
  sumAssured: number;
  /** At the start of each paying year. */
  premium: number;
  payingYears: number;
  /** V₀ */
  openingReserve: number;
  years: ContractYear[];
}

export interface Expenses {
  preContract: number;
  acquisitionPerSum: number;
  acquisitionPerFirstYear: number;
  perPolicy: number;
  perPremium: number;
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
const NOBODY = 1e-18;

/** Capital is held through a year, against what that year ends with. */
function capitalFor(terms: ContractYear | undefined, rule: CapitalRule | undefined): number {
  if (!terms || !rule) return 0;
  const { reserve, deathBenefit, cashValue } = terms;
  const required = rule.perReserve * reserve + rule.perSumAtRisk * Math.max(0, deathBenefit - reserve);
  return Math.max(0, required - (rule.countExcessReserve ? Math.max(0, reserve - cashValue) : 0));
}

/** The one forward projection behind every profit test, target price and review. Survivors lapse at year-ends. */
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
    const prices = (1 + costs.inflation) ** index;

    const paying = year <= payingYears;
    const premium = paying ? contract.premium : 0;
    const upkeep =
      costs.perPremium * premium +
      prices * (costs.perPolicy + (paying ? costs.perSum : costs.paidUpPerSum) * sumAssured);
    const closingCosts = prices * costs.perSurrender * leaving + costs.perReserve * staying * terms.reserve;
    const deaths = dying * (terms.deathBenefit + prices * costs.perDeath);
    const surrenders = leaving * terms.cashValue;
    const bondLoss = surrenders * experience.saleLoss(year);
    const forgone = experience.deathTiming === 'year-end' ? 0 : deaths * (Math.sqrt(1 + earnedRate) - 1);
    const interestOn = (held: number): number => (held + premium - upkeep) * earnedRate - forgone;
    const cashFlow = premium - upkeep - closingCosts - deaths - surrenders - bondLoss;
    const reserveIncrease = staying * terms.reserve - opening;
    const assetShare =
      inForce * staying > NOBODY ? (assets + cashFlow + interestOn(assets)) / staying : undefined;

    years.push({
      ...terms,
      year,
      inForce,
      lapseRate,
      earnedRate,
      premium,
      expenses: upkeep + closingCosts,
      interest: interestOn(opening),
      deaths,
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
