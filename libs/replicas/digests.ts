import type { Digest, DigestQuery, Replicated } from '#contracts';
import { AFTER_EVERY_KEY, type Sql } from '#platform';
import type { Retention } from './policies/retention.ts';

// What lets a replica be compared with its record, and mended.

function catalogueDigests(
  sql: Sql,
  { cursor = '', through = AFTER_EVERY_KEY, limit }: DigestQuery,
): Promise<Digest[]> {
  return sql.$queryRaw`
    SELECT key, 1 AS versions, md5(jsonb_build_array(kind, id, version, published_by, content)::text) AS digest
    FROM (SELECT lpad(position::text, 10, '0') COLLATE "C" AS key, * FROM catalogue_items) items
    WHERE key > ${cursor} AND key <= ${through} ORDER BY key LIMIT ${limit}`;
}

/** Each is worked out from the stored rows, and covers all that a replica keeps of the record. */
async function policyDigests(
  sql: Sql,
  { cursor = '', through = AFTER_EVERY_KEY, limit, fromVersion = 0 }: DigestQuery,
  { transaction, historyFrom }: Retention,
): Promise<Digest[]> {
  const heads = await sql.$queryRaw<Digest[]>`
    SELECT policy_number AS key, received AS versions,
           md5(jsonb_build_array(
             version, effective_date, accounting_month, first_date, first_month, last_month, in_force, mirrored, issued_here, currency,
             sum_assured, checksum, gaps, policy)::text) AS digest
    FROM current_policies head WHERE policy_number > ${cursor} AND policy_number <= ${through} ORDER BY policy_number LIMIT ${limit}`;
  const firstKept = await historyFrom?.(
    sql,
    heads.map(({ key }) => key),
  );
  const withHistory = heads.filter(({ key }) => firstKept?.has(key) ?? true);
  const histories = await sql.$queryRaw<Pick<Digest, 'key' | 'history' | 'transactions'>[]>`
    SELECT key, history, transactions
    FROM unnest(${withHistory.map(({ key }) => key)}::text[], ${withHistory.map(({ key }) => firstKept?.get(key) ?? fromVersion)}::int[]) AS wanted (key, first),
         LATERAL (SELECT md5(coalesce(string_agg(jsonb_build_array(version, effective_date, accounting_month, in_force, currency, policy)::text, '' ORDER BY version), '')) AS history,
                         md5(coalesce(string_agg(jsonb_build_array(version, transaction_type, postings, outline)::text, '' ORDER BY version)
                                      FILTER (WHERE version > first AND ${transaction !== 'none'}), '')) AS transactions
                  FROM versions_of(key) WHERE version >= first) parts`;
  const byKey = new Map(histories.map((parts) => [parts.key, parts]));
  return heads.map((head) => {
    const { history, transactions } = byKey.get(head.key) ?? {};
    return {
      ...head,
      history,
      transactions: transaction === 'none' ? undefined : transactions,
      fromVersion: firstKept?.get(head.key),
    };
  });
}

/** One for each policy, or for each catalogue item. */
export function digestsOf(
  sql: Sql,
  part: Replicated,
  query: DigestQuery,
  retention: Retention,
): Promise<Digest[]> {
  return part === 'catalogue' ? catalogueDigests(sql, query) : policyDigests(sql, query, retention);
}

/** Returns how many items or versions it dropped. They are kept in `discarded_rows`. */
export async function discardFromReplica(tx: Sql, part: Replicated, keys: string[]): Promise<number> {
  if (part === 'catalogue')
    return tx.$executeRaw`
      WITH gone AS (DELETE FROM catalogue_items WHERE lpad(position::text, 10, '0') = ANY (${keys}::text[]) RETURNING *)
      INSERT INTO discarded_rows (source, content) SELECT 'catalogue_items', to_json(gone) FROM gone`;
  // The head goes first: that waits for a batch which is adding to the policy, and makes a later one start again.
  await tx.$executeRaw`
    WITH gone AS (DELETE FROM policy_heads WHERE policy_number = ANY (${keys}::text[]) RETURNING *)
    INSERT INTO discarded_rows (source, content) SELECT 'policy_heads', to_json(gone) FROM gone`;
  await tx.$executeRaw`
    WITH gone AS (DELETE FROM policy_terms WHERE policy_number = ANY (${keys}::text[]) RETURNING *)
    INSERT INTO discarded_rows (source, content) SELECT 'policy_terms', to_json(gone) FROM gone`;
  return tx.$executeRaw`
    WITH gone AS (
      DELETE FROM policy_history WHERE accounting_month = ANY ((SELECT recorded_months())::text[]) AND policy_number = ANY (${keys}::text[]) RETURNING *)
    INSERT INTO discarded_rows (source, content) SELECT 'policy_history', to_json(gone) FROM gone`;
}
