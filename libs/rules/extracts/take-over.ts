import { addYears } from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import { lapse } from '../lifecycle/premiums/lapse.ts';
import { arrearsOf } from '../lifecycle/premiums/receipts.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { loanAfter } from '../values/surrender.ts';

/** A lapsed policy that can still be reinstated gets the value that a lapse here would have left it. */
function lapsedHere(now: PolicyOnDate): Partial<PolicyState> {
  const { endedOn, loan } = now.policy;
  if (endedOn === undefined)
    throw new InputError('A lapsed policy needs the date of its lapse to be administered here.', 'endedOn');
  if (addYears(endedOn, now.product.traditional.reinstatementYears) <= now.date) return { loan: undefined };
  const atLapse = now.on(endedOn).with({ status: 'in-force', loan: loan && { ...loan, asOf: endedOn } });
  if (!loan && arrearsOf(atLapse).length === 0)
    throw new InputError('A lapsed policy needs the date that it was paid to, or its loan.', 'paidToDate');
  return lapse(atLapse).change;
}

/** A policy as this system takes it on. Grace is worked out afresh, by the product's own terms. */
export function administered(now: PolicyOnDate): PolicyState {
  const { policy } = now;
  const status = policy.status === 'in-grace' ? 'in-force' : policy.status;
  return {
    ...policy,
    administration: 'administered',
    status,
    ...(status === 'lapsed' ? lapsedHere(now) : { loan: policy.loan && loanAfter(now, {}) }),
  };
}
