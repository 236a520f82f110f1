import { at } from '../curve.ts';
import { lifetimeYears } from '../mortality/death-rates.ts';
import type { Basis } from '../traditional/basis.ts';
import { type PresentValues, presentValues } from '../traditional/present-values.ts';

/** The allowance is at most that of whole life paid for over this many years, by NAIC A-820. */
const CAP_PAYING_YEARS = 19;

export type CrvmPremiums = Record<'firstYear' | 'modified', number>;

/**
 * The net premiums of the Commissioners Reserve Valuation Method, per unit of sum. `modified` is (A + allowance)/äₘ, and
 * the first year's is that less the allowance max(0, a − c): c is the first year's cost of death, and a the level
 * premium for the later benefits, at most that of 19-pay whole life a year older.
 */
export function crvmPremiums(values: PresentValues, basis: Basis, issueAge: number): CrvmPremiums {
  const [benefits, annuity, firstCost] = [
    at(values.benefits, 0),
    at(values.premiumAnnuity, 0),
    at(values.deaths, 0),
  ];
  // No later premium, or nobody left to pay one.
  if (annuity === 1) return { firstYear: benefits, modified: benefits };
  const payingYears = Math.min(CAP_PAYING_YEARS, lifetimeYears(basis.mortality, issueAge + 1));
  const cap = presentValues({ plan: 'whole-life', issueAge: issueAge + 1, payingYears }, basis).netPremium;
  const allowance = Math.max(0, Math.min((benefits - firstCost) / (annuity - 1), cap) - firstCost);
  const modified = (benefits + allowance) / annuity;
  return { firstYear: modified - allowance, modified };
}
