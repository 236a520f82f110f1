import { completedYears, modalPremium } from '#actuarial';
import type { PolicyOnDate } from '#book';
import type { Decision } from '../lifecycle/decision.ts';

/** The length of the term that follows this one, which the product's last age may cut short or rule out. */
function nextTermYears({ policy, product }: PolicyOnDate): number {
  const { status, premiumMode, issueAge, termYears = 0, renewal } = policy;
  if (premiumMode === 'single' || (status !== 'in-force' && status !== 'in-grace')) return 0;
  const lastAge = product.traditional.renewal?.lastAge ?? 0;
  return Math.min(termYears, lastAge - issueAge - (renewal?.afterYears ?? 0) - termYears);
}

export const renews = (now: PolicyOnDate): boolean => nextTermYears(now) > 0;

/** The same sum, at the attained age, on the version of the product that is now on sale. */
export function renew(now: PolicyOnDate): Decision {
  const { policy, date } = now;
  const change = {
    product: now.catalogue.productOnSale(policy.product.id, date).ref,
    renewal: { afterYears: completedYears(policy.issueDate, date), previousPremium: policy.premium },
    termYears: nextTermYears(now),
    payingYears: undefined,
    paidToDate: now.nextDueDate ?? date,
  };
  const { live, product } = now.with(change);
  const premium = modalPremium(live.priced, product.traditional, live.premiumMode, live.sumAssured);
  return { type: 'renewed', change: { ...change, premium: now.text(premium) }, amounts: { premium } };
}
