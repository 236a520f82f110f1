import { ZERO, sumOf, totalDebt } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { Refusal } from '#errors';
import type { Decision } from '../model/decision.ts';
import { insuranceTerms } from '../model/declarations.ts';
import { requireRated } from '../model/not-offered.ts';
import { arrearsOf, totalOf } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { payClaim } from './claim-payment.ts';
import { withGuaranteeClaim } from './guarantee-claim.ts';
import { hospitalTerms } from './hospital.ts';
import { incomeOf } from './income.ts';

type Claim = Pick<ChangeOf<'death'>, 'excluded' | 'commute'>;

const ENDINGS = {
  'death-claimed': 'died',
  'disability-claimed': 'benefit-paid',
  'living-needs-paid': 'benefit-paid',
} as const;

/**
 * Ends a policy with the death benefits of all its covers. In grace the premiums due are deducted, and so count as paid.
 * Family income is commuted if the rest would not clear the debts.
 */
export function payDeathBenefits(
  policy: PolicyOnDate,
  type: keyof typeof ENDINGS,
  { excluded = false, commute = false }: Claim,
  deducted = ZERO,
): Decision {
  const arrears = excluded ? [] : arrearsOf(policy);
  const paid = policy.with({ paidToDate: arrears.at(-1)?.paidToDate ?? policy.state.paidToDate });
  const claims = paid.coversInTerm.map(({ id, alone }) => ({ id, ...alone.cover.deathClaim(excluded) }));
  const claim = {
    account: 'death-benefits' as const,
    benefit: sumOf(claims.map(({ benefit }) => benefit)).minus(deducted),
    unearnedPremium: sumOf(claims.map(({ unearnedPremium }) => unearnedPremium)),
    unpaidPremiums: totalOf(arrears),
  };
  const owed = totalDebt(policy.debt).plus(claim.unpaidPremiums);
  const offered = commute ? undefined : incomeOf(policy, claims);
  const monthly = offered && claim.benefit.minus(offered.deferred).gte(owed) ? offered : undefined;
  const decision = payClaim(policy, type, ENDINGS[type], { ...claim, deferred: monthly?.deferred });
  const byCover =
    claims.length > 1 ? claims.map(({ id, benefit }) => [`benefit:${id}`, benefit] as const) : [];
  return {
    ...decision,
    change: { ...decision.change, income: monthly?.income },
    amounts: { ...Object.fromEntries(byCover), ...decision.amounts },
  };
}

export const claimDeath = (policy: PolicyOnDate, claim: Claim): Decision =>
  withGuaranteeClaim(policy, payDeathBenefits(policy, 'death-claimed', claim), claim.excluded);

export function claimSevereDisability(policy: PolicyOnDate, claim: Claim): Decision {
  const { product } = policy;
  requireRated(product);
  const paysOnDeath = policy.covers.some(({ alone }) => !hospitalTerms(alone.product));
  if (insuranceTerms(product).severeDisability === false || !paysOnDeath)
    throw new Refusal({ code: 'benefit-offered', id: product.ref.id, change: 'severe-disability' });
  return payDeathBenefits(policy, 'disability-claimed', claim);
}
