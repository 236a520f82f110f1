import { InputError } from '#errors';
import { type Curve, at } from '../curve.ts';
import { type Mortality, deathRates, lifetimeYears } from '../mortality/death-rates.ts';
import { type Basis, interestInYear } from './basis.ts';
import { type Bonus, sumAfter, sumOnDeath } from './bonuses.ts';
import { type ClaimCosts, claimCostAt } from './claim-costs.ts';
import { PLAN_BENEFITS, type TraditionalPlan, checkPlanTerms, deathShare, isForLife } from './plans.ts';
import { type Substandard, ratedBasis } from './substandard.ts';

export const DEATH_BENEFIT_FLOORS = ['cash-value', 'premiums-paid'] as const;

export interface Cover {
  plan: TraditionalPlan;
  issueAge: number;
  /** n. Absent for whole life. */
  termYears?: number;
  /** m. Absent where premiums last as long as the cover. */
  payingYears?: number;
  singlePremium?: boolean;
  bonus?: Bonus;
  /** The fewest monthly instalments that family income pays. */
  guaranteedMonths?: number;
  claimCosts?: ClaimCosts;
  /** Medical cover that has no term. */
  forLife?: boolean;
  substandard?: Substandard;
  deathBenefitAtLeast?: (typeof DEATH_BENEFIT_FLOORS)[number][];
  /** What those floors come to in each policy year. `priceCover` works it out, and it then holds on any basis. */
  leastOnDeath?: Curve;
}

/** Survivors leave at `rate` at each year-end before premiums stop, and take `benefit` with them. */
export interface Lapses {
  rate: number;
  /** They leave before this anniversary instead. */
  years?: number;
  benefit: (year: number) => number;
}

/** Values per unit of sum assured, for a policy in force at each anniversary. */
export interface PresentValues {
  termYears: number;
  payingYears: number;
  singlePremium: boolean;
  /** A */
  benefits: Curve;
  /** äₘ */
  premiumAnnuity: Curve;
  /** äₙ */
  coverAnnuity: Curve;
  /** The value at the start of each year of 1 paid at its end if the policy is still in force. */
  persistence: Float64Array;
  /** The value at the start of each year of its death claims. */
  deaths: Float64Array;
  /** The same of its hospital claims, for medical cover. */
  hospitalClaims?: Float64Array;
  /** q */
  deathRates: Float64Array;
  /** P = A / äₘ at issue */
  netPremium: number;
}

/** n and m, in years. Cover for life runs to the end of the table. */
export function coverYears(cover: Cover, mortality: Mortality): { termYears: number; payingYears: number } {
  const { plan } = cover;
  if (isForLife(cover) !== (cover.termYears === undefined))
    throw new InputError(
      isForLife(cover) ? { code: 'term-on-whole-life' } : { code: 'term-needed', plan },
      'termYears',
    );
  const termYears = cover.termYears ?? lifetimeYears(mortality, cover.issueAge);
  const payingYears = cover.singlePremium ? 1 : (cover.payingYears ?? termYears);
  if (payingYears > termYears)
    throw new InputError({ code: 'premiums-outlast-cover', payingYears, termYears }, 'payingYears');
  return { termYears, payingYears };
}

/** What a death in the middle of policy year `yearsGone` + 1 is paid, per unit of sum: with its bonuses, and at least any floor. */
export function deathBenefitInYear(cover: Cover, basis: Basis, yearsGone: number, termYears: number): number {
  const benefit =
    deathShare(cover, basis.interest, yearsGone, termYears) * sumOnDeath(cover.bonus, basis, yearsGone + 0.5);
  const least = cover.leastOnDeath;
  // A valuation table may run past the end of the pricing table.
  return least ? Math.max(benefit, at(least, Math.min(yearsGone, least.length - 1))) : benefit;
}

/** Each year's hospital claims, valued at its start. They are paid mid-year, and those who die claim for half a year. */
function hospitalClaimsOf(
  costs: ClaimCosts,
  issueAge: number,
  basis: Basis,
  rates: Float64Array,
): Float64Array {
  return rates.map(
    (q, t) =>
      ((basis.claimCostMultiplier ?? 1) * claimCostAt(costs, issueAge + t) * (1 - q / 2)) /
      Math.sqrt(1 + interestInYear(basis.interest, t + 1)),
  );
}

/**
 * A, äₘ and äₙ at each anniversary, per unit of sum assured: the one backward recursion behind every premium, reserve
 * and cash value. Premiums come at the start of a year, and deaths are paid mid-year unless the basis says year-end.
 * `knownRates` are the `deathRates` of an earlier result for this life and basis, which saves finding them again.
 */
export function presentValues(
  cover: Cover,
  standard: Basis,
  lapses?: Lapses,
  knownRates?: Curve,
): PresentValues {
  checkPlanTerms(cover);
  const basis = ratedBasis(cover, standard);
  const { termYears, payingYears } = coverYears(cover, basis.mortality);
  const rates = knownRates ?? deathRates(basis.mortality, cover.issueAge, termYears);
  const benefits = new Float64Array(termYears + 1);
  const premiumAnnuity = new Float64Array(termYears + 1);
  const coverAnnuity = new Float64Array(termYears + 1);
  const persistence = new Float64Array(termYears);
  const deaths = new Float64Array(termYears);
  const hospitalClaims = cover.claimCosts && hospitalClaimsOf(cover.claimCosts, cover.issueAge, basis, rates);

  benefits[termYears] = PLAN_BENEFITS[cover.plan].atEnd * sumAfter(cover.bonus, termYears);
  for (let t = termYears - 1; t >= 0; t--) {
    const q = at(rates, t);
    const discount = 1 / (1 + interestInYear(basis.interest, t + 1));
    deaths[t] =
      deathBenefitInYear(cover, basis, t, termYears) *
      q *
      (basis.deathTiming === 'year-end' ? discount : Math.sqrt(discount));
    const lapsing = t + 1 < (lapses?.years ?? payingYears) ? lapses : undefined;
    const leavers = lapsing ? discount * (1 - q) * lapsing.rate * lapsing.benefit(t + 1) : 0;
    const stayers = discount * (1 - q) * (1 - (lapsing?.rate ?? 0));
    persistence[t] = stayers;
    benefits[t] = at(deaths, t) + (hospitalClaims?.[t] ?? 0) + leavers + stayers * at(benefits, t + 1);
    premiumAnnuity[t] = t < payingYears ? 1 + stayers * at(premiumAnnuity, t + 1) : 0;
    coverAnnuity[t] = 1 + stayers * at(coverAnnuity, t + 1);
  }
  const netPremium = at(benefits, 0) / at(premiumAnnuity, 0);
  const singlePremium = cover.singlePremium ?? false;
  return {
    termYears,
    payingYears,
    singlePremium,
    benefits,
    premiumAnnuity,
    coverAnnuity,
    persistence,
    deaths,
    hospitalClaims,
    deathRates: rates,
    netPremium,
  };
}

/** ₕE: the value at `from` of 1 paid at `to` if the policy is still in force. */
export function pureEndowment(values: PresentValues, from: number, to: number): number {
  return values.persistence.subarray(from, to).reduce((product, factor) => product * factor, 1);
}

/** ä(from to `to`): the value at `from` of 1 at the start of each year in force. */
export function annuityDue(values: PresentValues, from: number, to: number): number {
  const { persistence } = values;
  let value = 0;
  for (let year = Math.min(Math.trunc(to), persistence.length) - 1; year >= Math.trunc(from); year--)
    value = 1 + at(persistence, year) * value;
  return value;
}
