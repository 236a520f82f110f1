import { ZERO } from '#actuarial';
import type { Decision } from '../model/decision.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/**
 * Records what the guarantees added to the account that a decision pays out. Whatever later redoes or undoes the
 * decision changes the record with it, so the month-ends can take the difference.
 */
export function withGuaranteeClaim(policy: PolicyOnDate, decision: Decision, excluded = false): Decision {
  const claim = policy.cover.guaranteeClaim?.({ ...policy.record, ...decision.change });
  if (!claim) return decision;
  return {
    ...decision,
    change: { ...decision.change, guaranteeClaim: policy.text(excluded ? ZERO : claim) },
  };
}
