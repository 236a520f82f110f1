import { type Sql, lock, lockShared } from '#platform';

// This service faces outsiders, so it keeps a policy's history only from the version at which it was first listed.

const HISTORY_LOCK = 'history kept';

/** Of those policies that have had a sale. In a transaction, no other sale opens until it ends. */
export async function listedVersions(sql: Sql, policyNumbers: string[]): Promise<Map<string, number>> {
  await lockShared(sql, HISTORY_LOCK);
  const rows = await sql.$queryRaw<{ policyNumber: string; version: number }[]>`
    SELECT policy_number AS "policyNumber", min((terms ->> 'listedVersion')::int) AS version FROM sales
    WHERE policy_number = ANY (${policyNumbers}::text[]) GROUP BY policy_number`;
  return new Map(rows.map(({ policyNumber, version }) => [policyNumber, version]));
}

/** Keeps every policy's latest version from being replaced until `tx` ends, by when its sale is on record. */
export function holdLatestVersions(tx: Sql): Promise<void> {
  return lock(tx, HISTORY_LOCK);
}
