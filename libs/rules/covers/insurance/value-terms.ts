import { PLAN_BENEFITS } from '#actuarial';
import type { TraditionalProduct } from '#contracts';
import { InputError } from '#errors';

/** Whether the product has a low-value period, and it is the premium term. */
export const isLowWhilePaying = ({ surrender: { lowValue } }: TraditionalProduct): boolean =>
  lowValue !== undefined && (lowValue.years ?? lowValue.toAge) === undefined;

/** Whether a policy can have a cash value while it is paying premiums. */
export const hasCashValue = (terms: TraditionalProduct): boolean =>
  !isLowWhilePaying(terms) || terms.surrender.lowValue?.ratio !== 0;

/** Refuses terms for cash values and death benefits that do not go together. */
export function checkValueTerms(terms: TraditionalProduct): void {
  const { plan, deathBenefitAtLeast, renewal, filed, channels = {}, nonforfeiture, claimCosts } = terms;
  if (deathBenefitAtLeast && PLAN_BENEFITS[plan].onDeath === 'instalments')
    throw new InputError(
      { code: 'term-not-for-plan', plan, term: 'deathBenefitAtLeast' },
      'deathBenefitAtLeast',
    );
  if (renewal && deathBenefitAtLeast?.includes('premiums-paid'))
    throw new InputError({ code: 'premiums-returned-on-renewable' }, 'deathBenefitAtLeast');
  if (nonforfeiture && claimCosts)
    throw new InputError({ code: 'term-not-for-plan', plan, term: 'nonforfeiture' }, 'nonforfeiture');
  for (const [channel, { loadings, surrender }] of Object.entries(channels))
    if ((filed?.premiumRates && loadings) ?? (filed?.cashValues && surrender))
      throw new InputError({ code: 'channel-on-filed-table', channel }, 'channels');
}
