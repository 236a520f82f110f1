import { type Amount, ZERO } from '#actuarial';
import { instalmentsOf } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { riderEnds } from './riders.ts';

/** What the owner is to pay next, for all the covers. Those whose terms end on its due date are renewed or ended first. */
export function nextPremium(policy: PolicyOnDate): Amount {
  const { paidToDate: dueDate, status } = policy.state;
  if (dueDate === undefined || (status !== 'in-force' && status !== 'in-grace')) return ZERO;
  let then = policy;
  if (dueDate > policy.date) {
    then = policy.on(dueDate);
    if (then.endDate <= dueDate) {
      const renewal = then.cover.goOn?.();
      if (!renewal) return ZERO;
      then = then.with(renewal.change);
    }
    for (const { date, decide } of riderEnds(then))
      if (date <= dueDate) then = then.with(decide(then).change);
  }
  return instalmentsOf(then, dueDate, dueDate)[0]?.amount ?? ZERO;
}
