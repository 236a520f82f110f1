import { type CalendarDate, later, monthOf } from '#actuarial';
import type { PolicyVersion } from '#contracts';
import { RecordedHistory } from './recorded-history.ts';
import { type Dated, isOwedChange, isStartChange } from './requests.ts';

/** A change, with what must be known of its policy to say how much history it needs. */
export interface ChangeOnRecord {
  dated: Dated;
  today: CalendarDate;
  head: { asOf: CalendarDate; hasWriteOff?: boolean };
}

/** A write-off is set against whatever comes to be owed back, however old it is. */
export function needsAllHistory({ dated: { change }, head }: ChangeOnRecord): boolean {
  return change.type === 'reversal' || isStartChange(change) || head.hasWriteOff === true;
}

/** Whether a change needs any, as it does if it may come before a transaction, even a dropped one. */
export function needsHistory(asked: ChangeOnRecord): boolean {
  const { dated, head, today } = asked;
  return needsAllHistory(asked) || (!isOwedChange(dated.change) && dated.date < later(head.asOf, today));
}

/**
 * Whether a policy's `latest` versions give the same plan as its whole history would. No version is dated after its
 * accounting month, so they hold all that is dated in later months than the first one's. A version that stands there,
 * on or before the change's day, is as far back as the change reaches.
 */
export function isEnoughHistory(latest: PolicyVersion[], asked: ChangeOnRecord): boolean {
  const [first] = latest;
  if (first?.version === 1) return true;
  if (!first || needsAllHistory(asked)) return false;
  return new RecordedHistory(latest).standing.some(
    ({ effectiveDate }) =>
      effectiveDate <= asked.dated.date && monthOf(effectiveDate) > first.accountingMonth,
  );
}
