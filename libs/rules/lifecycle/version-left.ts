import type { CalendarDate } from '#actuarial';
import { type PolicyVersion, type VersionRef, sameJson } from '#contracts';
import { RecordedHistory } from './recorded-history.ts';

/** The day on which a renewal or a conversion took a policy off a product version, if one did. A correction is neither. */
export function dayVersionLeft(history: PolicyVersion[], product: VersionRef): CalendarDate | undefined {
  const { standing } = new RecordedHistory(history);
  const last = standing.findLastIndex(({ policy }) => sameJson(policy.product, product));
  const [before, after] = [standing[last]?.policy, standing[last + 1]];
  if (!before || !after) return undefined;
  const isNewTerm =
    after.transaction.type === 'converted' ||
    after.policy.product.id !== product.id ||
    after.policy.renewal?.afterYears !== before.renewal?.afterYears;
  return isNewTerm ? after.effectiveDate : undefined;
}
