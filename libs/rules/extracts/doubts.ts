import { Amount, formatAmount } from '#actuarial';
import { type PolicyState, isInForce } from '#contracts';
import type { Message } from '#errors';
import { limitsBroken } from '../model/contract.ts';
import type { RatedProduct } from '../model/cover.ts';
import type { ExtractField } from '../model/extract-row.ts';
import type { Extracted } from './known-fields.ts';

/** An older rate or a discount stays within this. Another mode or unit does not. */
const PREMIUM_FACTOR = 1.8;
const SUM_FACTOR = 10;

const differsBy = (factor: number, one: number, other: number): boolean =>
  Math.min(one, other) > 0 && Math.max(one, other) >= factor * Math.min(one, other);

/** The premium that Hoken would charge for a policy's present term. */
export function ratedPremium(product: RatedProduct, policy: PolicyState): Amount {
  const issueAge = policy.issueAge + (policy.renewal?.afterYears ?? 0);
  return product.premium({ ...policy, issueAge, sumAssured: new Amount(policy.sumAssured) });
}

/** What is unlikely about a policy in force that an extract describes. `before` is the policy as it was on record. */
export function doubtsAbout(
  product: RatedProduct,
  { policy, supplied }: Extracted,
  before: PolicyState | undefined,
): { field: ExtractField; message: Message }[] {
  const { status, sumAssured, premium, currency } = policy;
  if (!isInForce(status)) return [];
  const doubts: ReturnType<typeof doubtsAbout> = [];
  // Otherwise its sum and premium are no longer those that it was sold with.
  const isAsSold = status === 'in-force' || status === 'in-grace';

  for (const field of ['issueAge', 'termYears', 'payingYears', 'sumAssured'] as const) {
    const value = policy[field];
    if (value === undefined || (field === 'sumAssured' && !isAsSold)) continue;
    const bounds = limitsBroken(product.terms, field, Number(value));
    if (bounds)
      doubts.push({
        field,
        message: { code: 'outside-limits-unlikely', field, value, id: product.ref.id, bounds },
      });
  }
  if (isAsSold && supplied.row.premium !== undefined) {
    const rated = formatAmount(ratedPremium(product, policy), currency);
    if (differsBy(PREMIUM_FACTOR, Number(premium), Number(rated)))
      doubts.push({ field: 'premium', message: { code: 'premium-unlikely', premium, rated } });
  }
  if (isAsSold && before && differsBy(SUM_FACTOR, Number(sumAssured), Number(before.sumAssured)))
    doubts.push({
      field: 'sumAssured',
      message: { code: 'sum-unlikely', sumAssured, before: before.sumAssured },
    });
  return doubts;
}
