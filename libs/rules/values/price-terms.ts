import { totalDebt } from '#actuarial';
import { type PolicyState, type PolicyStatus, inWords, sameJson } from '#contracts';
import type { PolicyOnDate } from './policy-on-date.ts';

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

const cover = ({ status }: PolicyState): PolicyStatus => (status === 'in-grace' ? 'in-force' : status);

/** What has changed, of all that a buyer's price rests on. Paying premiums and accruing interest change nothing. */
export function changeInPriceTerms(listed: PolicyState, now: PolicyOnDate): string | undefined {
  if (cover(listed) !== cover(now.policy)) return `Its status is now ${now.policy.status}.`;
  const field = PRICE_TERMS.find((name) => !sameJson(listed[name], now.policy[name]));
  if (field) return `Its ${inWords(field).toLowerCase()} has changed.`;
  return totalDebt(now.with({ loan: listed.loan }).debt).equals(totalDebt(now.debt))
    ? undefined
    : 'Its loan has changed.';
}
