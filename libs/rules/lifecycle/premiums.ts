import { type Amount, ZERO } from '#actuarial';
import type { ChangeOf, PolicyState } from '#contracts';
import { Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import type { Movement } from '../model/movements.ts';
import { isOnWaiver, isWaived } from '../model/waiver.ts';
import { withoutZeros } from '../model/worth.ts';
import { arrearsOf, totalOf } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

export function suspenseOf(policy: PolicyOnDate, amount: Amount): Pick<PolicyState, 'suspense'> {
  return { suspense: amount.isZero() ? undefined : policy.text(amount) };
}

export interface Application {
  change: Partial<PolicyState>;
  applied: Amount;
  /** What is left in suspense. */
  left: Amount;
  /** What was left after the policy's very last premium. */
  refunded: Amount;
  movements: Movement[];
}

/** Whether the owner has any to pay, now or later. */
export function takesMorePremiums({ nextDueDate, billing, state }: PolicyOnDate): boolean {
  if (isOnWaiver(state)) return nextDueDate !== undefined && !isWaived(state, nextDueDate);
  return nextDueDate !== undefined || billing?.renews === true;
}

/** Pays whole premiums that are due out of `funds`, which are in suspense. Any still unpaid put the policy in grace. */
export function applyPremiums(policy: PolicyOnDate, funds: Amount): Application {
  let { paidToDate } = policy.state;
  let applied = ZERO;
  for (const instalment of arrearsOf(policy)) {
    if (applied.plus(instalment.amount).gt(funds)) break;
    applied = applied.plus(instalment.amount);
    paidToDate = instalment.paidToDate;
  }
  const after = policy.with({ paidToDate });
  const due = after.nextDueDate;
  const graceEndsOn = due !== undefined && due <= policy.date ? policy.billing?.graceEnd(due) : undefined;
  const refunded = takesMorePremiums(after) ? ZERO : funds.minus(applied);
  const left = funds.minus(applied).minus(refunded);
  return {
    change: {
      status: graceEndsOn ? 'in-grace' : 'in-force',
      paidToDate,
      graceEndsOn,
      ...suspenseOf(policy, left),
    },
    applied,
    left,
    refunded,
    movements: [
      ['suspense', 'premium-income', applied],
      ['suspense', 'cash', refunded],
    ],
  };
}

/** A short payment waits in suspense for the rest, and an early one for its due date. */
export function receivePremium(policy: PolicyOnDate, request: ChangeOf<'premium'>): Decision {
  const received = policy.exact(request.amount);
  if (!takesMorePremiums(policy))
    throw new Refusal({ code: isOnWaiver(policy.state) ? 'premiums-remain.waived' : 'premiums-remain' });
  const { change, applied, left, refunded, movements } = applyPremiums(
    policy,
    policy.suspense.plus(received),
  );
  return {
    type: 'premium-received',
    change,
    amounts: withoutZeros({ received, applied, inSuspense: left, refunded }),
    movements: [['cash', 'suspense', received], ...movements],
  };
}

/** Pays what is due as far as suspense, or a waiver, allows. */
export function payFromSuspense(policy: PolicyOnDate): Decision {
  const { change, applied, refunded, movements } = applyPremiums(policy, policy.suspense);
  if (change.paidToDate === policy.state.paidToDate)
    return { type: 'premium-due', change, amounts: { due: totalOf(arrearsOf(policy)) } };
  const type = applied.isZero() && policy.state.waiver ? 'premium-waived' : 'premium-applied';
  return { type, change, amounts: withoutZeros({ applied, refunded }), movements };
}

export function premiumDue(policy: PolicyOnDate): Due<PolicyOnDate> | undefined {
  const date = policy.state.status === 'in-force' ? policy.nextDueDate : undefined;
  if (date === undefined) return undefined;
  return { date, decide: payFromSuspense };
}

export function refundSuspense(policy: PolicyOnDate): Decision {
  const refunded = policy.suspense;
  if (refunded.isZero()) throw new Refusal({ code: 'suspense-held' });
  return {
    type: 'suspense-refunded',
    change: { suspense: undefined },
    amounts: { refunded },
    movements: [['suspense', 'cash', refunded]],
  };
}
