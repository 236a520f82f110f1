import type { PolicyVersion } from '#contracts';
import type { Sql } from '#platform';
import { latestVersionsOf, versionsOf } from '#replicas';
import { type ChangeOnRecord, isEnoughHistory, needsAllHistory, needsHistory } from '#rules';
import type { Head } from '../record/recorder.ts';

/** About six months of a monthly policy that pays on time. */
const RECENT_VERSIONS = 12;

type ChangeOnHead = ChangeOnRecord & { head: Head };

/** For each change, the history to plan it on. It is undefined where the policy's recent versions will not do. */
export async function shortHistories(
  sql: Sql,
  changes: ChangeOnHead[],
): Promise<(PolicyVersion[] | undefined)[]> {
  const late = changes.filter((change) => needsHistory(change) && !needsAllHistory(change));
  const versions = await latestVersionsOf(
    sql,
    late.map(({ head }) => head.policyNumber),
    RECENT_VERSIONS,
  );
  const recent = new Map(late.map((change, index) => [change, versions[index]]));
  return changes.map((change) => {
    if (needsAllHistory(change)) return undefined;
    const latest = recent.get(change);
    if (!latest) return [];
    return isEnoughHistory(latest, change) ? latest : undefined;
  });
}

export async function historyFor(sql: Sql, change: ChangeOnHead): Promise<PolicyVersion[]> {
  const [short] = await shortHistories(sql, [change]);
  return short ?? versionsOf(sql, change.head.policyNumber);
}
