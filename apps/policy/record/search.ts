import type { Page, PageQuery, PolicyVersion } from '#contracts';
import { AFTER_EVERY_KEY, type Sql, bulk, copyRows, pageOf } from '#platform';
import { searchKeyOf, searchKeysOf } from './search-keys.ts';

/** An extract does not say which fields it changed. */
function mayRename({ transaction: { changed, importId } }: PolicyVersion): boolean {
  return changed ? 'owner' in changed || 'insured' in changed : importId !== undefined;
}

/** Keys are only ever added. A search checks each against the policy as it is now. */
export async function addSearchKeys(tx: Sql, versions: PolicyVersion[]): Promise<void> {
  const rowsOf = (next: PolicyVersion): { key: string; policyNumber: string }[] =>
    searchKeysOf(next).map((key) => ({ key, policyNumber: next.policyNumber }));
  await copyRows(tx, 'search_keys', versions.filter(({ version }) => version === 1).flatMap(rowsOf), {
    key: ({ key }) => key,
    policy_number: ({ policyNumber }) => policyNumber,
  });

  const renamed = versions.filter((next) => next.version > 1 && mayRename(next)).flatMap(rowsOf);
  if (renamed.length === 0) return;
  await bulk(tx).$executeRaw`
    INSERT INTO search_keys (key, policy_number)
    SELECT key, "policyNumber" FROM json_to_recordset(${JSON.stringify(renamed)}::json) AS given (key text, "policyNumber" text)
    ON CONFLICT DO NOTHING`;
}

/** In the order of the keys that match, so that a page reads one run of the index however common the name is. */
export async function searchPolicies(
  sql: Sql,
  text: string,
  { cursor, limit }: PageQuery,
): Promise<Page<PolicyVersion>> {
  const start = searchKeyOf(text);
  if (start === '') return { items: [] };
  const [, afterKey = start, afterNumber = ''] = /^(\S+) (.+)$/.exec(cursor ?? '') ?? [];
  const rows = await sql.$queryRaw<{ key: string; latest: PolicyVersion }[]>`
    SELECT key, (SELECT latest FROM latest_versions WHERE policy_number = matches.policy_number)
    FROM (SELECT * FROM search_keys
          WHERE (key, policy_number) > (${afterKey}, ${afterNumber}) AND key < ${start + AFTER_EVERY_KEY}
          ORDER BY key, policy_number LIMIT ${limit}) matches
    ORDER BY key, policy_number`;
  const current = rows.filter(
    ({ key, latest }) => key === searchKeysOf(latest).find((own) => own.startsWith(start)),
  );
  return {
    ...pageOf(rows, limit, ({ key, latest }) => `${key} ${latest.policyNumber}`),
    items: current.map(({ latest }) => latest),
  };
}
