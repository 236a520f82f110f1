import { at } from '../curve.ts';
import { type Amount, type Denomination, fromFloat, toFloat } from '../money/money.ts';
import { type RenewalOption, renewalOptionPrice } from '../renewal/lattice.ts';
import { type PresentValues, pureEndowment } from './present-values.ts';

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

/**
 * The value at an anniversary of 1 a year for the premiums that are still unpaid, where `yearsPaid` of the term are
 * paid for. A year's instalments count as due at its start, and arrears as due now.
 */
export function unpaidPremiumAnnuity(values: PresentValues, yearsGone: number, yearsPaid: number): number {
  if (yearsPaid >= values.payingYears) return 0;
  const year = Math.max(yearsGone, Math.floor(yearsPaid));
  const fromThen = at(values.premiumAnnuity, year) + Math.min(year, values.payingYears) - yearsPaid;
  return pureEndowment(values, yearsGone, year) * fromThen;
}

/** The rounded amount at the start of each premium year that is worth `value` at issue: value / äₘ. */
export function levelPremiumFor(value: number, values: PresentValues, denomination: Denomination): Amount {
  return fromFloat(value / at(values.premiumAnnuity, 0), denomination);
}
