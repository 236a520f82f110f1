import { type CalendarDate, type CalendarMonth, monthAfter, monthOf } from '#actuarial';
import { lock, lockShared } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

const PERIOD_LOCK = 'periods';

/** The first month that takes entries, if any has been shut. No month can shut until `tx` ends. */
export async function holdOpenMonth(tx: Tx): Promise<CalendarMonth | undefined> {
  await lockShared(tx, PERIOD_LOCK);
  const [shut] = await tx.$queryRaw<{ month: CalendarMonth }[]>`
    SELECT month FROM periods WHERE shut_at IS NOT NULL ORDER BY month DESC LIMIT 1`;
  return shut && monthAfter(shut.month);
}

/** Waits for the writers at work, and keeps others out until `tx` ends. */
export async function excludeWriters(tx: Tx): Promise<void> {
  await lock(tx, PERIOD_LOCK);
}

/** A closed month never changes, and a policy's versions never go back a month. */
export function accountingMonth(
  effectiveDate: CalendarDate,
  openMonth: CalendarMonth = '',
  previousMonth: CalendarMonth = '',
): CalendarMonth {
  return [openMonth, previousMonth].reduce((a, b) => (a > b ? a : b), monthOf(effectiveDate));
}
