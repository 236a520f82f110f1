import { totalDebt } from '#actuarial';
import { type PolicyState, sameJson } from '#contracts';
import type { Message } from '#errors';
import { statusOfCover } from '../model/state.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

const PRICE_TERMS = [
  'product',
  'issueDate',
  'issueAge',
  'insured',
  'owner',
  'sumAssured',
  'termYears',
  'payingYears',
  'premiumMode',
  'premium',
  'extendedTerm',
] as const;

/** What has changed, of all that a buyer's price rests on. Paying premiums and accruing interest change nothing. */
export function changeInPriceTerms(listed: PolicyState, policy: PolicyOnDate): Message | undefined {
  const { record } = policy;
  if (statusOfCover(listed) !== statusOfCover(record))
    return { code: 'listing-changed.status', status: record.status };
  const field = PRICE_TERMS.find((name) => !sameJson(listed[name], record[name]));
  if (field) return { code: 'listing-changed.terms', field };
  return totalDebt(policy.with({ loan: listed.loan }).debt).equals(totalDebt(policy.debt))
    ? undefined
    : { code: 'listing-changed.terms', field: 'loan' };
}
