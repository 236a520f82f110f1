import { InputError } from '#errors';
import type { Mortality } from '../mortality/death-rates.ts';

/** A yearly rate, flat or stepped. A step holds from its policy year (the first is 1) until the next step. */
export type Interest = number | { fromYear: number; rate: number }[];

export type DeathTiming = 'mid-year' | 'year-end';

export interface Basis {
  mortality: Mortality;
  interest: Interest;
  deathTiming?: DeathTiming;
  /** On the claim costs of medical cover. By default 1. */
  claimCostMultiplier?: number;
}

/** The effective yearly rate, as a fraction, in a policy year. The first is 1. */
export function interestInYear(interest: Interest, policyYear: number): number {
  let rate = NaN;
  if (typeof interest === 'number') rate = interest;
  else for (const step of interest) if (step.fromYear <= policyYear) rate = step.rate;
  if (!(rate > -1)) throw new InputError({ code: 'interest-missing', policyYear });
  return rate;
}
