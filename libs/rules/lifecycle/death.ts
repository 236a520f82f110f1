import type { ChangeOf } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { arrearsOf, totalOf } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { payClaim } from './claim-payment.ts';

/** A death in grace is covered. The premiums due are deducted, and so count as paid. */
export function claimDeath(policy: PolicyOnDate, { excluded = false }: ChangeOf<'death'>): Decision {
  const arrears = excluded ? [] : arrearsOf(policy);
  const { cover } = policy.with({ paidToDate: arrears.at(-1)?.paidToDate ?? policy.state.paidToDate });
  return payClaim(policy, 'death-claimed', 'died', {
    account: 'death-benefits',
    ...cover.deathClaim(excluded),
    unpaidPremiums: totalOf(arrears),
  });
}
