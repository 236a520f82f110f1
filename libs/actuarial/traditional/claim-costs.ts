import { InputError } from '#errors';
import type { RatesByAge } from '../mortality/table.ts';

/** The days' benefit that one life is expected to claim in a year, by attained age. Surgery counts as its days' worth. */
export interface ClaimCosts extends RatesByAge {
  /** The last rate is for that age and every later one. */
  lastAgeAndOver?: boolean;
}

/** The claim cost at an attained age, in days' benefit for a life that lives through the year. */
export function claimCostAt({ startAge, rates, lastAgeAndOver }: ClaimCosts, age: number): number {
  const cost = rates[lastAgeAndOver ? Math.min(age - startAge, rates.length - 1) : age - startAge];
  if (cost === undefined)
    throw new InputError(
      { code: 'claim-costs-age-missing', age, startAge, lastAge: startAge + rates.length - 1 },
      'issueAge',
    );
  return cost;
}
