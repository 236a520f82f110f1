import type { Digest, DigestQuery, Replicated } from '#contracts';
import type { Sql } from '#platform';

// What lets a replica be compared with its record, and mended.

/** One for each policy, over every field of every version, or one for each catalogue item. */
export function digestsOf(
  sql: Sql,
  part: Replicated,
  { cursor = '', through, limit }: DigestQuery,
): Promise<Digest[]> {
  const last = through ?? '\u{10ffff}';
  if (part === 'catalogue')
    return sql.$queryRaw`
      SELECT key, 1 AS versions, md5(jsonb_build_array(kind, id, version, published_by, content)::text) AS digest
      FROM (SELECT lpad(position::text, 10, '0') COLLATE "C" AS key, * FROM catalogue_items) items
      WHERE key > ${cursor} AND key <= ${last} ORDER BY key LIMIT ${limit}`;
  return sql.$queryRaw`
    SELECT policy_number AS key, count(*)::int AS versions,
           md5(string_agg(jsonb_build_array(policy_version_json(policy_versions)::jsonb, in_force, mirrored, issue_date, currency, sum_assured, checksum)::text, '' ORDER BY version)) AS digest
    FROM policy_versions WHERE policy_number = ANY (ARRAY(
      SELECT DISTINCT policy_number FROM policy_versions WHERE policy_number > ${cursor} AND policy_number <= ${last} ORDER BY 1 LIMIT ${limit}))
    GROUP BY policy_number ORDER BY policy_number`;
}

export function discardFromReplica(sql: Sql, part: Replicated, keys: string[]): Promise<number> {
  if (part === 'catalogue')
    return sql.$executeRaw`
      WITH gone AS (DELETE FROM catalogue_items WHERE lpad(position::text, 10, '0') = ANY (${keys}::text[]) RETURNING *)
      INSERT INTO discarded_rows (source, content) SELECT 'catalogue_items', to_json(gone) FROM gone`;
  return sql.$executeRaw`
    WITH gone AS (DELETE FROM policy_versions WHERE policy_number = ANY (${keys}::text[]) RETURNING *)
    INSERT INTO discarded_rows (source, content) SELECT 'policy_versions', to_json(gone) FROM gone`;
}
