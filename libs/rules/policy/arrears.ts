import { Amount, type CalendarDate, ZERO, nextDueDate, paidToAfter, premiumsUntil, sumOf } from '#actuarial';
import { ADDITIONS, type PolicyState } from '#contracts';
import { isWaived } from '../model/waiver.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

export interface Instalment {
  dueDate: CalendarDate;
  /** The paid-to date once it is paid. */
  paidToDate: CalendarDate;
  /** What pays it. For one that was paid before a correction, that is what was billed then. */
  amount: Amount;
  /** What the policy's terms ask for it. */
  premium: Amount;
  /** The insurer pays it, so its `amount` is 0. */
  waived: boolean;
}

/** The premiums that fall due from `from`, up to and on `until`. */
export function instalmentsOf(
  { billing, state }: PolicyOnDate,
  from: CalendarDate | undefined,
  until: CalendarDate,
): Instalment[] {
  if (!billing) return [];
  const { schedule } = billing;
  const instalments: Instalment[] = [];
  for (let next = nextDueDate(schedule, from); next !== undefined && next <= until;) {
    const [dueDate, paidToDate] = [next, paidToAfter(schedule, next)];
    const premium = billing.premiumDueOn(dueDate);
    const billed = state.billed?.findLast(
      (run) => run.issueDate === state.issueDate && run.from <= dueDate && dueDate < run.until,
    );
    const waived = isWaived(state, dueDate);
    const amount = waived ? ZERO : billed ? new Amount(billed.premium) : premium;
    instalments.push({ dueDate, paidToDate, premium, amount, waived });
    next = nextDueDate(schedule, paidToDate);
  }
  return instalments;
}

/** The premiums that are due and unpaid, oldest first. */
export const arrearsOf = (policy: PolicyOnDate): Instalment[] =>
  instalmentsOf(policy, policy.state.paidToDate, policy.date);

export const totalOf = (instalments: Instalment[]): Amount => sumOf(instalments.map(({ amount }) => amount));

/** The policy as it would be with its arrears paid, the fields that this changes, and what it takes. */
export function withArrearsPaid(policy: PolicyOnDate): {
  paid: PolicyOnDate;
  change: Partial<PolicyState>;
  due: Amount;
} {
  const arrears = arrearsOf(policy);
  const last = arrears.at(-1);
  if (!last) return { paid: policy, change: {}, due: ZERO };
  const change = { status: 'in-force', paidToDate: last.paidToDate, graceEndsOn: undefined } as const;
  return { paid: policy.with(change), change, due: totalOf(arrears) };
}

/** Ends the grace of a policy that owes nothing now that some riders have gone. */
export function graceEnded({ state, nextDueDate: due, date }: PolicyOnDate): Partial<PolicyState> {
  const isOwing = due !== undefined && due <= date;
  return state.status === 'in-grace' && !isOwing ? { status: 'in-force', graceEndsOn: undefined } : {};
}

/** The premiums paid from issue, where the policy's terms alone show them. */
export function premiumsToDate({ state, covers }: PolicyOnDate): Amount | undefined {
  if (state.waiver ?? state.riders?.some(({ endedAs, addedOn }) => endedAs ?? addedOn)) return undefined;
  const paid = covers.filter(({ id }) => id !== ADDITIONS).map(({ alone }) => coverPremiumsToDate(alone));
  return paid.every((one) => one !== undefined) ? sumOf(paid) : undefined;
}

function coverPremiumsToDate(policy: PolicyOnDate): Amount | undefined {
  const { premiumMode, premium, paidToDate, issueDate } = policy.state;
  const terms = { premiumMode, issueDate, premium: new Amount(premium) };
  if (premiumMode === 'single') return terms.premium;
  return paidToDate === undefined || policy.cover.termStart !== issueDate
    ? undefined
    : premiumsUntil(terms, paidToDate);
}
