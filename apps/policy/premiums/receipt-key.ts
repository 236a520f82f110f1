import type { CalendarDate } from '#actuarial';

/** What makes two payments to a policy the same one: the bank's reference, or else the day and the amount. */
export function receiptKey(
  policyNumber: string,
  payment: { reference?: string; date?: CalendarDate; amount: string },
): string {
  return JSON.stringify([policyNumber, payment.reference ?? [payment.date, payment.amount]]);
}
