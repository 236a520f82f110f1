import { Amount, type CalendarDate, earlier, later, paidToWhenCurrent, premiumsEnd, sumOf } from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import { checkedPaidTo } from '../covers/insurance/extract.ts';
import { mainRecord, riderRecord, totalPremium } from '../model/cover-records.ts';
import type { ExtractRow, Supplied } from '../model/extract-row.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { type ReadRider, RiderFault } from './riders.ts';

// A policy has one premium and one paid-to date for all its covers. A file may give either for each cover, or for the whole.

/** The latest that any cover's row gives. A cover that finished paying earlier may show the day on which it did. */
export function paidToOfAll(
  policy: PolicyOnDate,
  { row }: Supplied,
  riders: ReadRider[],
): CalendarDate | undefined {
  const { record, date } = policy;
  const { billing } = policy.with({ paidToDate: record.issueDate });
  if (record.paidToDate === undefined || !billing) return undefined;
  const { schedule } = billing;
  const dated = riders.flatMap(({ rider, source }) =>
    source?.row.paidToDate && !rider.endedAs ? [{ rider, source, value: source.row.paidToDate }] : [],
  );
  const given = [row.paidToDate ?? [], dated.map(({ value }) => value)].flat();
  if (given.length === 0) return paidToWhenCurrent(schedule, record.endedOn ?? date);

  const latest = given.reduce(later);
  const mayBeOfDropped = riders.some(({ rider }) => rider.endedAs);
  const paidToDate = checkedPaidTo(
    schedule,
    mayBeOfDropped ? earlier(latest, premiumsEnd(schedule)) : latest,
  );
  const paid = { ...record, paidToDate };
  const fault = (value: string, { paidToDate: own }: PolicyState): InputError | undefined =>
    value === latest || value === own
      ? undefined
      : new InputError({ code: 'covers-differ', value, other: latest }, 'paidToDate');
  const ofMain = row.paidToDate && fault(row.paidToDate, mainRecord(paid));
  if (ofMain) throw ofMain;
  for (const { rider, source, value } of dated) {
    const own = fault(value, riderRecord(paid, rider));
    if (own) throw new RiderFault(rider.id, own, source);
  }
  const { cover, nextDueDate: due } = policy.with({ paidToDate });
  const isMainsEnd =
    dated.length === 0 && cover.billing && paidToDate === premiumsEnd(cover.billing.schedule);
  if (isMainsEnd && due && !record.endedOn && !row.waiverFrom && billing.graceEnd(due) < date)
    throw new InputError({ code: 'paid-to-of-main-only', paidToDate: due }, 'paidToDate');
  return paidToDate;
}

/** What a total leaves for the main cover, where the file gives every other cover's premium and not that one. */
export function mainPremiumIn(
  { premium, totalPremium: total = '0' }: ExtractRow,
  policy: PolicyState,
  riders: ReadRider[],
  listsRiders: boolean,
): string | undefined {
  if (premium !== undefined || Number(total) === 0) return undefined;
  if (!listsRiders && riders.length === 0)
    throw new InputError({ code: 'total-premium-alone' }, 'totalPremium');
  const ofRiders = totalPremium({ ...policy, premium: '0' });
  const isMainPaying = !totalPremium(policy).equals(ofRiders);
  const areSupplied = riders.every(({ rider, supplied }) => rider.endedAs ?? supplied.row.premium);
  return isMainPaying && areSupplied && ofRiders.lt(total)
    ? new Amount(total).minus(ofRiders).toFixed()
    : undefined;
}

/** A total may or may not count the covers that have finished paying. */
export function checkTotalPremium(total: string, policy: PolicyState): void {
  const billed = totalPremium(policy);
  if (Number(total) === 0 || billed.isZero() || billed.equals(total) || policy.endedOn !== undefined) return;
  const covers = [policy, ...(policy.riders ?? []).filter(({ endedAs }) => !endedAs)];
  if (sumOf(covers.map(({ premium }) => new Amount(premium))).equals(total)) return;
  throw new InputError({ code: 'total-premium-differs', total, billed: billed.toFixed() }, 'totalPremium');
}
