import { monthAfter } from '#actuarial';
import type { PolicyState } from '#contracts';
import { type Sql, bulk } from '#platform';
import { addChecksums } from '#replicas';
import type { BookRow } from '#rules';
import type { ValuationShard } from '../generated/client.ts';
import type { Run } from './run-record.ts';

type Tuple = [
  number: string,
  version: number,
  policy: PolicyState,
  changed: boolean,
  before: PolicyState | null,
  issued: boolean | null,
  held: string | null,
];

/** The policies of a shard that are in force at either end of the month, and the checksum of them all. */
export async function readShard(
  sql: Sql,
  { month, previous, restatement, openingRestatement }: Run,
  { firstPolicy, lastPolicy }: ValuationShard,
): Promise<{ book: BookRow[]; checksum: string }> {
  const monthBefore = monthAfter(month, -1);
  // One JSON text is several times quicker to fetch than as many rows.
  const [shard] = await bulk(sql).$queryRaw<{ rows: string | null; checksum: string }[]>`
    WITH latest AS (
      SELECT DISTINCT ON (policy_number) policy_number, version, checksum, in_force, transaction, policy,
             NOT in_close(policy_versions, ${monthBefore}, ${openingRestatement}::int) AS changed
      FROM policy_versions
      WHERE policy_number BETWEEN ${firstPolicy} AND ${lastPolicy} AND in_close(policy_versions, ${month}, ${restatement ?? 0}::int)
      ORDER BY policy_number DESC, version DESC
    ), held AS (
      SELECT policy_number, premium_reserve::text FROM valuation_results
      WHERE valuation = ${previous}::int AND policy_number BETWEEN ${firstPolicy} AND ${lastPolicy}
    )
    SELECT sum(checksum)::text AS checksum, (json_agg(json_build_array(
      policy_number, version, policy, changed,
      CASE WHEN changed AND version > 1 THEN (
        SELECT policy FROM policy_versions earlier
        WHERE earlier.policy_number = latest.policy_number AND in_close(earlier, ${monthBefore}, ${openingRestatement}::int)
        ORDER BY version DESC LIMIT 1) END,
      CASE WHEN changed AND version = 1 THEN transaction ->> 'type' = 'issued' WHEN changed THEN (
        SELECT transaction ->> 'type' = 'issued' FROM policy_versions first
        WHERE first.policy_number = latest.policy_number AND version = 1 AND accounting_month = ${month}) END,
      premium_reserve
    )) FILTER (WHERE in_force OR changed))::text AS rows
    FROM latest LEFT JOIN held USING (policy_number)`;
  const book = (JSON.parse(shard?.rows ?? '[]') as Tuple[]).map(
    ([policyNumber, version, policy, changed, before, issued, held]) => ({
      policyNumber,
      version,
      policy,
      before: changed ? (before ?? undefined) : policy,
      issuedHere: issued === true,
      heldBefore: held ?? undefined,
    }),
  );
  return { book, checksum: addChecksums([BigInt(shard?.checksum ?? 0)]) };
}
