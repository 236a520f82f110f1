import { sumOf } from '#actuarial';
import { Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { arrearsOf, totalOf } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { payClaim } from './claim-payment.ts';
import { withGuaranteeClaim } from './guarantee-claim.ts';

function reachEnd(policy: PolicyOnDate): Decision {
  const goingOn = policy.cover.goOn?.();
  if (goingOn && !policy.state.riders) return goingOn;
  // Riders may still owe a premium where the main cover has been paid for.
  if (goingOn)
    return { ...goingOn, change: { ...goingOn.change, paidToDate: policy.nextDueDate ?? policy.date } };
  if (policy.state.sale) throw new Refusal({ code: 'sale-pending.maturity' });
  const ending = policy.covers.filter(({ alone }) => alone.endDate <= policy.date);
  const benefit = sumOf(ending.map(({ alone }) => alone.cover.maturityBenefit()));
  const outcome = benefit.isZero() ? 'expired' : 'matured';
  return payClaim(policy, outcome, outcome, {
    account: 'maturity-benefits',
    benefit,
    unpaidPremiums: totalOf(arrearsOf(policy)),
  });
}

export function endOfTerm({ endDate }: PolicyOnDate): Due<PolicyOnDate> {
  return { date: endDate, decide: (policy) => withGuaranteeClaim(policy, reachEnd(policy)) };
}
