import { at } from '../curve.ts';
import { type Amount, type Denomination, fromFloat, toFloat } from '../money/money.ts';
import { type RenewalOption, renewalOptionPrice } from '../renewal/lattice.ts';
import type { PresentValues } from './present-values.ts';

/**
 * The value of a cap on the next term's premiums, in the currency's unit and for one payment a year: the lattice's price
 * over the years left of this term, times the renewal premium at issue, times äₘ of the next term. The lattice starts
 * from today's renewal premium over that one.
 */
export function renewalGuaranteeValue(
  option: Omit<RenewalOption, 'level'>,
  { thisTerm, nextTerm, yearsGone }: { thisTerm: PresentValues; nextTerm: PresentValues; yearsGone: number },
  renewalPremium: Record<'atIssue' | 'today', Amount>,
): number {
  const premium = toFloat(renewalPremium.atIssue);
  const price = renewalOptionPrice(
    { ...option, level: toFloat(renewalPremium.today) / premium },
    thisTerm.deathRates.subarray(yearsGone),
  );
  return price * premium * at(nextTerm.premiumAnnuity, 0);
}

/** The rounded amount at the start of each premium year that is worth `value` at issue: value / äₘ. */
export function levelPremiumFor(value: number, values: PresentValues, denomination: Denomination): Amount {
  return fromFloat(value / at(values.premiumAnnuity, 0), denomination);
}
