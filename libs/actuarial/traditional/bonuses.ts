import type { Basis } from './basis.ts';

/** A guaranteed yearly addition to the sum assured: on the original sum, or on it and the bonuses so far. */
export interface Bonus {
  kind: 'simple' | 'compound';
  rate: number;
}

/** The sum with its bonuses after `years`, per unit of the original. */
export function sumAfter(bonus: Bonus | undefined, years: number): number {
  if (!bonus) return 1;
  return bonus.kind === 'simple' ? 1 + bonus.rate * years : (1 + bonus.rate) ** years;
}

/**
 * What a death `time` years after issue is paid, per unit of the original sum.
 * A year's bonus is added as the year begins, except that a compound one accrues
 * through the year where claims are paid at once. So it values the benefits at exactly (i − b)/(1 + b).
 */
export function sumOnDeath(
  bonus: Bonus | undefined,
  { deathTiming }: Pick<Basis, 'deathTiming'>,
  time: number,
): number {
  return sumAfter(
    bonus,
    bonus?.kind === 'compound' && deathTiming !== 'year-end' ? time : Math.floor(time) + 1,
  );
}
