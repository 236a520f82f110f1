import type { PolicyVersion } from '#contracts';
import { InvariantError } from '#errors';
import { type Sql, copyRows, deleteRows, raceAsContention } from '#platform';
import { type HeadChange, changeOf, moveHeads, readStoredHeads } from './heads.ts';
import { checkRepeats } from './repeats.ts';
import { type Retention, WHOLE_RECORD } from './retention.ts';
import { followRoutinely } from './routine-versions.ts';
import { HISTORY_COLUMNS, type Row, rowOf } from './rows.ts';

function rowsByPolicy(versions: PolicyVersion[]): Map<string, [Row, ...Row[]]> {
  const byPolicy = new Map<string, [Row, ...Row[]]>();
  for (const version of versions) {
    const rows = byPolicy.get(version.policyNumber);
    if (rows) rows.push(rowOf(version));
    else byPolicy.set(version.policyNumber, [rowOf(version)]);
  }
  return byPolicy;
}

/** Stores the terms that a head or a kept version needs. A policy with no history loses those that it had. */
async function storeTerms(
  tx: Sql,
  changes: HeadChange[],
  isKept: (row: Row) => boolean,
  hasHistory: (policyNumber: string) => boolean,
): Promise<void> {
  const needed = changes.flatMap(({ head, fresh }) =>
    fresh.filter(
      ({ whole: { version }, termsVersion }) =>
        termsVersion === version &&
        (head.termsVersion === version || fresh.some((row) => row.termsVersion === version && isKept(row))),
    ),
  );
  await copyRows(tx, 'policy_terms', needed, {
    policy_number: ({ whole }) => whole.policyNumber,
    version: ({ termsVersion }) => termsVersion,
    terms: ({ terms }) => terms,
  });
  const replaced = changes.filter(
    ({ policyNumber, before, head }) =>
      before && before.termsVersion !== head.termsVersion && !hasHistory(policyNumber),
  );
  await deleteRows(tx, 'policy_terms', replaced, {
    'policy_number text': ({ policyNumber }) => policyNumber,
    'version int': ({ before }) => before?.termsVersion,
  });
}

/** Stores the versions that are new, and returns the others. A policy is not looked for if `isNew` says so of its first. */
async function store(
  tx: Sql,
  versions: PolicyVersion[],
  { transaction, historyFrom }: Retention,
  isNew: (first: PolicyVersion) => boolean,
): Promise<PolicyVersion[]> {
  const byPolicy = rowsByPolicy(versions);
  const firstKept = await historyFrom?.(tx, [...byPolicy.keys()]);
  const isKept = ({ whole }: Row): boolean =>
    !firstKept || whole.version >= (firstKept.get(whole.policyNumber) ?? Infinity);

  const followed = await followRoutinely(tx, byPolicy);
  const others = [...byPolicy].filter(([policyNumber]) => !followed.has(policyNumber));
  const heads = await readStoredHeads(
    tx,
    others.filter(([, [first]]) => !isNew(first.whole)).map(([policyNumber]) => policyNumber),
  );
  const changes = others.map(([policyNumber, rows]) => changeOf(heads.get(policyNumber), rows));
  await moveHeads(tx, changes);
  await storeTerms(tx, changes, isKept, (policyNumber) => firstKept?.has(policyNumber) ?? true);
  const fresh = [...byPolicy.values()].flat().filter((row) => row.termsVersion > 0 && isKept(row));
  await copyRows(tx, 'policy_history', fresh, HISTORY_COLUMNS[transaction]);
  return changes.flatMap(({ repeats }) => repeats.map(({ whole }) => whole));
}

/** Appends to the record versions that are known to be new. */
export async function appendVersions(tx: Sql, versions: PolicyVersion[]): Promise<void> {
  const repeats = await store(tx, versions, WHOLE_RECORD, ({ version }) => version === 1);
  if (repeats.length > 0) throw new InvariantError('The record was given a version that it has.');
}

/** Takes versions in any order. A repeat changes nothing, and other content under a version that is kept is refused. */
export async function receiveVersions(
  tx: Sql,
  versions: PolicyVersion[],
  retention: Retention,
): Promise<void> {
  await checkRepeats(tx, await store(tx, versions, retention, () => false).catch(raceAsContention));
}

/** Begins a policy's history with its latest state, unless that is kept already. Its transaction is no longer known. */
export async function beginHistory(tx: Sql, policyNumber: string): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO policy_history (
      accounting_month, policy_number, version, terms_version, effective_date, status, in_force, currency, paid_to_date, grace_ends_on, balances)
    SELECT accounting_month, policy_number, version, terms_version, effective_date, status, in_force, currency, paid_to_date, grace_ends_on, balances
    FROM policy_heads WHERE policy_number = ${policyNumber} ON CONFLICT DO NOTHING`;
}
