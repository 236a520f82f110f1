import {
  Amount,
  type CalendarDate,
  MONTHS_IN_MODE,
  ZERO,
  addDays,
  addMonths,
  addYears,
  lastDayOf,
  monthAfter,
  monthOf,
  premiumsEnd,
  sumOf,
  wholeMonthsBetween,
} from '#actuarial';
import type { ChangeOf, PolicyState, TraditionalProduct } from '#contracts';
import { Refusal } from '#errors';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { withoutZeros } from '../../values/surrender.ts';
import { renews } from '../alterations/renewal.ts';
import { type Decision, type Due, suspenseOf } from '../decision.ts';
import type { Movement } from '../movements.ts';

/** A premium that fell due before a renewal keeps its old amount. */
function premiumDueOn({ premium, renewal, issueDate }: PolicyState, dueDate: CalendarDate): Amount {
  return new Amount(
    renewal && dueDate < addYears(issueDate, renewal.afterYears) ? renewal.previousPremium : premium,
  );
}

export interface Instalment {
  amount: Amount;
  /** The paid-to date once it is paid. */
  paidToDate: CalendarDate;
}

/** The premiums that are due by now and unpaid, oldest first. */
export function arrearsOf(now: PolicyOnDate): Instalment[] {
  const { policy, nextDueDate } = now;
  if (nextDueDate === undefined || policy.premiumMode === 'single') return [];
  const end = premiumsEnd(now.live);
  const instalments: Instalment[] = [];
  for (let due = nextDueDate; due <= now.date && due < end;) {
    const amount = premiumDueOn(policy, due);
    due = addMonths(
      policy.issueDate,
      wholeMonthsBetween(policy.issueDate, due) + MONTHS_IN_MODE[policy.premiumMode],
    );
    instalments.push({ amount, paidToDate: due });
  }
  return instalments;
}

export const totalOf = (instalments: Instalment[]): Amount => sumOf(instalments.map(({ amount }) => amount));

function graceEnd({ grace }: TraditionalProduct, dueDate: CalendarDate): CalendarDate {
  return 'days' in grace
    ? addDays(dueDate, grace.days)
    : lastDayOf(monthAfter(monthOf(dueDate), grace.months));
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

const takesMorePremiums = (now: PolicyOnDate): boolean => now.nextDueDate !== undefined || renews(now);

/** Pays whole premiums that are due out of `funds`, which are in suspense. Any still unpaid put the policy in grace. */
export function applyPremiums(now: PolicyOnDate, funds: Amount): Application {
  let { paidToDate } = now.policy;
  let applied = ZERO;
  for (const instalment of arrearsOf(now)) {
    if (applied.plus(instalment.amount).gt(funds)) break;
    applied = applied.plus(instalment.amount);
    paidToDate = instalment.paidToDate;
  }
  const after = now.with({ paidToDate });
  const due = after.nextDueDate;
  const graceEndsOn =
    due !== undefined && due <= now.date ? graceEnd(now.product.traditional, due) : undefined;
  const refunded = takesMorePremiums(after) ? ZERO : funds.minus(applied);
  const left = funds.minus(applied).minus(refunded);
  return {
    change: {
      status: graceEndsOn ? 'in-grace' : 'in-force',
      paidToDate,
      graceEndsOn,
      ...suspenseOf(now, left),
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
export function receivePremium(now: PolicyOnDate, request: ChangeOf<'premium'>): Decision {
  const received = now.exact(request.amount);
  if (!takesMorePremiums(now)) throw new Refusal('premiums-remain', 'Every premium has been paid.');
  const { change, applied, left, refunded, movements } = applyPremiums(now, now.suspense.plus(received));
  return {
    type: 'premium-received',
    change,
    amounts: withoutZeros({ received, applied, inSuspense: left, refunded }),
    movements: [['cash', 'suspense', received], ...movements],
  };
}

export function premiumDue(now: PolicyOnDate): Due | undefined {
  const date = now.policy.status === 'in-force' ? now.nextDueDate : undefined;
  if (date === undefined) return undefined;
  const decide = (then: PolicyOnDate): Decision => {
    const { change, applied, refunded, movements } = applyPremiums(then, then.suspense);
    if (applied.isZero()) return { type: 'premium-due', change, amounts: { due: totalOf(arrearsOf(then)) } };
    return { type: 'premium-applied', change, amounts: withoutZeros({ applied, refunded }), movements };
  };
  return { date, decide };
}

export function refundSuspense(now: PolicyOnDate): Decision {
  const refunded = now.suspense;
  if (refunded.isZero()) throw new Refusal('suspense-held', 'Nothing is held in suspense.');
  return {
    type: 'suspense-refunded',
    change: { suspense: undefined },
    amounts: { refunded },
    movements: [['suspense', 'cash', refunded]],
  };
}
