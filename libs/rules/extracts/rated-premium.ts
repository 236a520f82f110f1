import { Amount } from '#actuarial';
import type { PolicyState } from '#contracts';
import type { RatedProduct } from '../model/cover.ts';
import { merged } from '../model/merged.ts';

/** The premium that Hoken would charge for a policy's present term. */
export function ratedPremium(product: RatedProduct, policy: PolicyState): Amount {
  const issueAge = policy.issueAge + (policy.renewal?.afterYears ?? 0);
  return product.premium(merged(policy, { issueAge, sumAssured: new Amount(policy.sumAssured) }));
}
