import {
  type Figure,
  MINOR_UNITS,
  type Currency,
  claimCostAt,
  interestInYear,
  sumAtRisk,
  toFloat,
} from '#actuarial';
import type { Liability } from '../model/liability.ts';
import type { BasisRule } from './basis-rule.ts';
import type { Reserve } from './reserve.ts';

// What the company's contingency reserves are measured on. A run gathers them whether or not anyone will ask.

const RISKS = [
  'sumAtRisk',
  'annuityReserves',
  'deferredAnnuityReserves',
  'guaranteeReserves',
  'dailyBenefit',
  'expectedHospitalBenefit',
  'guaranteeFees',
  'guaranteeClaims',
  'unpricedClaims',
] as const;
type Risk = (typeof RISKS)[number];

/** The general account's reserve that must earn a rate. */
type ReserveAtRate = Record<'rate' | 'reserve', number>;

/** What one cover adds, in the currency's unit. `unpricedClaims` is a count. */
export type CoverRisks = Partial<Record<Risk, number> & ReserveAtRate>;

/** In whole minor units, so that sums are exact in any order. */
export type RiskTally = Record<Risk, number> & { byRate: ReserveAtRate[] };

export const noRisks = (): RiskTally => ({
  ...(Object.fromEntries(RISKS.map((name) => [name, 0])) as Record<Risk, number>),
  byRate: [],
});

export const hasRisks = (tally: RiskTally | undefined): boolean =>
  tally !== undefined && (tally.byRate.length > 0 || RISKS.some((name) => tally[name] !== 0));

function addAtRate({ byRate }: RiskTally, rate: number, reserve: number): void {
  for (const known of byRate) if (known.rate === rate) return void (known.reserve += reserve);
  byRate.push({ rate, reserve });
}

// Each is named, since a loop over the names takes several times as long.
export function addRisks(sums: RiskTally, risks: CoverRisks, currency: Currency): void {
  const units = MINOR_UNITS[currency];
  sums.sumAtRisk += Math.round(units * (risks.sumAtRisk ?? 0));
  sums.annuityReserves += Math.round(units * (risks.annuityReserves ?? 0));
  sums.deferredAnnuityReserves += Math.round(units * (risks.deferredAnnuityReserves ?? 0));
  sums.guaranteeReserves += Math.round(units * (risks.guaranteeReserves ?? 0));
  sums.dailyBenefit += Math.round(units * (risks.dailyBenefit ?? 0));
  sums.expectedHospitalBenefit += Math.round(units * (risks.expectedHospitalBenefit ?? 0));
  sums.guaranteeFees += Math.round(units * (risks.guaranteeFees ?? 0));
  sums.guaranteeClaims += Math.round(units * (risks.guaranteeClaims ?? 0));
  sums.unpricedClaims += risks.unpricedClaims ?? 0;
  if (risks.reserve) addAtRate(sums, risks.rate ?? 0, Math.round(units * risks.reserve));
}

/** The sum of tallies in one currency, with the lowest rate first. */
export function totalRisks(parts: RiskTally[]): RiskTally {
  const total = noRisks();
  for (const part of parts) {
    for (const name of RISKS) total[name] += part[name];
    for (const { rate, reserve } of part.byRate) addAtRate(total, rate, reserve);
  }
  total.byRate.sort((a, b) => a.rate - b.rate);
  return total;
}

/** The measures of a cover at the month's end. An account that is credited a rate must earn that one, and any other the basis's. */
export function risksOf(
  liability: Liability,
  rule: BasisRule,
  premiumReserve: Figure,
  deathBenefit: Figure,
  parts?: Reserve['valued']['parts'],
): CoverRisks {
  const { life } = liability;
  const held = toFloat(premiumReserve);
  const account = liability.form === 'account' ? liability : undefined;
  const isLifeAnnuity = liability.form === 'annuity' && liability.annuity.forLife;
  const live = liability.form === 'insurance' ? liability.live : undefined;
  const claimCosts = live?.priced.cover.claimCosts;
  const dailyBenefit = claimCosts ? toFloat(live.sumAssured) : 0;
  return {
    sumAtRisk: sumAtRisk(toFloat(deathBenefit), held),
    annuityReserves: isLifeAnnuity ? held : 0,
    deferredAnnuityReserves: account?.offersLifeAnnuity ? held : 0,
    guaranteeReserves: account?.guaranteeCharge === undefined ? 0 : held,
    dailyBenefit,
    expectedHospitalBenefit: claimCosts
      ? dailyBenefit * claimCostAt(claimCosts, life.startAge + life.yearsGone)
      : 0,
    rate: account?.creditedRate ?? interestInYear(rule.basisFor(liability).interest, life.yearsGone + 1),
    reserve: held - toFloat(parts?.separateAccount ?? 0),
  };
}
