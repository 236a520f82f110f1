import { Amount, ZERO, completedYears, round } from '#actuarial';
import type { RatingCell } from '#contracts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { coverPremium, guaranteePremium, nextTerm } from '../../values/renewal.ts';
import { withoutZeros } from '../../values/surrender.ts';
import type { Decision } from '../decision.ts';

function followingTerm({
  policy: { status, premiumMode },
  product,
  cell,
}: PolicyOnDate): RatingCell | undefined {
  return premiumMode !== 'single' && (status === 'in-force' || status === 'in-grace')
    ? nextTerm(product.traditional, cell)
    : undefined;
}

export const renews = (now: PolicyOnDate): boolean => followingTerm(now) !== undefined;

/** The same sum, at the attained age, on the version of the product that is now on sale. A guarantee caps its premium. */
export function renew(now: PolicyOnDate): Decision {
  const { policy, date } = now;
  const term = { ...now.cell, ...followingTerm(now), sumAssured: now.live.sumAssured };
  const product = now.catalogue.productOnSale(policy.product.id, date);
  const uncapped = coverPremium(product, term);
  const strike = policy.renewalGuarantee ? now.product.traditional.renewal?.guarantee?.strike : undefined;
  const cover =
    strike === undefined
      ? uncapped
      : Amount.min(uncapped, round(coverPremium(now.product, term).times(strike), now.denomination));
  const guaranteed = policy.renewalGuarantee && product.traditional.renewal?.guarantee ? true : undefined;
  const guarantee = guaranteed ? guaranteePremium(product, term) : ZERO;
  const premium = cover.plus(guarantee);
  return {
    type: 'renewed',
    change: {
      product: product.ref,
      renewal: { afterYears: completedYears(policy.issueDate, date), previousPremium: policy.premium },
      termYears: term.termYears,
      payingYears: undefined,
      paidToDate: now.nextDueDate ?? date,
      premium: now.text(premium),
      renewalGuarantee: guaranteed,
    },
    amounts: { premium, ...withoutZeros({ savedByGuarantee: uncapped.minus(cover), guarantee }) },
  };
}
