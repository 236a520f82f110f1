import { type CalendarDate, later, monthOf } from '#actuarial';
import type { PolicyVersion } from '#contracts';
import { RecordedHistory } from './recorded-history.ts';
import { type Dated, isOwedChange, isStartChange } from './requests.ts';

const mayReachTheStart = (change: Dated['change']): boolean =>
  change.type === 'reversal' || isStartChange(change);

/** Whether a change may come before a transaction, even a dropped one, and so needs the policy's history. */
export function needsHistory({ change, date }: Dated, asOf: CalendarDate, today: CalendarDate): boolean {
  return mayReachTheStart(change) || (!isOwedChange(change) && date < later(asOf, today));
}

/**
 * Whether a policy's `latest` versions give the same plan as its whole history would. No version is dated after its
 * accounting month, so they hold all that is dated in later months than the first one's. A version that stands there,
 * on or before the change's day, is as far back as the change reaches. Only a write-off counts however old it is.
 */
export function isEnoughHistory(
  latest: PolicyVersion[],
  { change, date }: Dated,
  hasEverOwed: boolean,
): boolean {
  const [first] = latest;
  if (first?.version === 1) return true;
  if (!first || hasEverOwed || mayReachTheStart(change)) return false;
  return new RecordedHistory(latest).standing.some(
    ({ effectiveDate }) => effectiveDate <= date && monthOf(effectiveDate) > first.accountingMonth,
  );
}
