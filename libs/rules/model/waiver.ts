import { type CalendarDate, MONTHS_IN_MODE, addMonths, wholeMonthsBetween } from '#actuarial';
import type { PolicyState } from '#contracts';

type Waivable = Pick<PolicyState, 'waiver' | 'issueDate' | 'paidToDate' | 'premiumMode'>;

/** Whether the insurer pays the premium that falls due on a day. */
export const isWaived = ({ waiver }: Pick<Waivable, 'waiver'>, dueDate: CalendarDate): boolean =>
  waiver !== undefined && dueDate > waiver.from && dueDate <= (waiver.until ?? dueDate);

/** Whether it pays all those to come. */
export const isOnWaiver = ({ waiver }: Pick<Waivable, 'waiver'>): boolean =>
  waiver !== undefined && waiver.until === undefined;

/** Whether it paid the latest. No part of that one is the owner's to have back. */
export function isPaidByWaiver(policy: Waivable): boolean {
  const { waiver, issueDate, paidToDate, premiumMode } = policy;
  if (!waiver || paidToDate === undefined || premiumMode === 'single') return false;
  const months = wholeMonthsBetween(issueDate, paidToDate) - MONTHS_IN_MODE[premiumMode];
  return isWaived(policy, addMonths(issueDate, months));
}
