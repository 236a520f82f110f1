import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import { lapse, reinstatementEnd } from '../lifecycle/lapse.ts';
import { merged } from '../model/merged.ts';
import { statusOfCover } from '../model/state.ts';
import { arrearsOf } from '../policy/arrears.ts';
import { loanAfter } from '../policy/debt.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** A lapsed policy that can still be reinstated gets the value that a lapse here would have left it. */
function lapsedHere(policy: PolicyOnDate): Partial<PolicyState> {
  const { endedOn, loan } = policy.record;
  if (endedOn === undefined) throw new InputError({ code: 'needed.lapse-date' }, 'endedOn');
  if (reinstatementEnd(policy, endedOn) <= policy.date) return { loan: undefined };
  const atLapse = policy.on(endedOn).with({ status: 'in-force', loan: loan && { ...loan, asOf: endedOn } });
  if (!loan && arrearsOf(atLapse).length === 0)
    throw new InputError({ code: 'needed.lapse-cause' }, 'paidToDate');
  return lapse(atLapse).change;
}

/** A policy as this system takes it on. Grace is worked out afresh, by the product's own terms. */
export function administered(policy: PolicyOnDate): PolicyState {
  const { record } = policy;
  const status = statusOfCover(record);
  return Object.assign(
    merged(record, { administration: 'administered', status }),
    status === 'lapsed' ? lapsedHere(policy) : { loan: record.loan && loanAfter(policy, {}) },
  );
}
