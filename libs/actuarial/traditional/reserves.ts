import { along, at } from '../curve.ts';
import { type PresentValues, annuityDue } from './present-values.ts';

/** Vₜ = Aₜ − P·äₜ per unit of sum at an anniversary, before that day's premium. Not floored. */
export function netLevelReserve(values: PresentValues, year: number, premium = values.netPremium): number {
  return at(values.benefits, year) - premium * at(values.premiumAnnuity, year);
}

/** The same on a premium that allows for first-year expense, as US law has it: not below 0. */
export function terminalReserve(values: PresentValues, year: number, premium: number): number {
  return Math.max(0, netLevelReserve(values, year, premium));
}

/** V per unit of sum, in a straight line between anniversaries and not floored. A single premium's first year starts from V₀ + P. */
export function interimReserve(
  values: PresentValues,
  elapsedYears: number,
  premium = values.netPremium,
): number {
  const toCome = values.singlePremium && elapsedYears > 0 ? 0 : premium;
  const year = Math.floor(elapsedYears);
  const start = netLevelReserve(values, year, toCome);
  return year === elapsedYears
    ? start
    : along(start, netLevelReserve(values, year + 1, toCome), elapsedYears - year);
}

export interface Zillmer {
  /** z */
  perSum: number;
  /** h. It cannot outlast the premiums that repay z, which is also its default. */
  years?: number;
}

/** Vₜ − z·ä(t to h) / ä(0 to h), per unit of sum at an anniversary. Not floored. */
export function zillmerReserve(values: PresentValues, zillmer: Zillmer, year: number): number {
  const years = Math.min(zillmer.years ?? values.payingYears, values.payingYears);
  const unrecovered = annuityDue(values, year, years) / annuityDue(values, 0, years);
  return netLevelReserve(values, year) - zillmer.perSum * unrecovered;
}
