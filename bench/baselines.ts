import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { policyNumberOf } from './book.ts';
import { type Cluster, timed } from './cluster.ts';
import type { LoadedBook } from './loaded-book.ts';

/** What the baselines read and write: a row a policy, with the whole policy and a transaction as JSON. */
export const WHOLE_POLICIES = 'public.whole_policies';

export async function makeWholePolicies({ cluster: { sql }, policies }: LoadedBook): Promise<void> {
  const { rows } = await sql.query<{ made: boolean }>('SELECT to_regclass($1) IS NOT NULL AS made', [
    WHOLE_POLICIES,
  ]);
  if (rows[0]?.made) return;
  await sql.query(`
    CREATE TABLE ${WHOLE_POLICIES} AS
    SELECT policy_number, version, effective_date, accounting_month, recorded_at, recorded_by, transaction, policy, in_force,
           false AS mirrored, (policy ->> 'issueDate')::date AS issue_date, currency, (policy ->> 'sumAssured')::numeric AS sum_assured,
           policy.checksum_of(policy_number, version) AS checksum
    FROM policy.whole_versions WHERE version = 1 AND policy_number < '${policyNumberOf(policies)}' ORDER BY policy_number;
    ALTER TABLE ${WHOLE_POLICIES} ADD PRIMARY KEY (policy_number, version)`);
}

export function copyOut({ sql }: Cluster, query: string, file: string): Promise<number> {
  return timed(() => pipeline(sql.query(copyTo(`COPY (${query}) TO STDOUT`)), fs.createWriteStream(file)));
}

/** The seconds that a bare COPY takes to put rows of `table` into `copies` new tables with the same indexes. */
export async function copyIn(cluster: Cluster, table: string, where: string, copies = 1): Promise<number> {
  const { sql, folder } = cluster;
  const file = folder.file('rows');
  await copyOut(cluster, `SELECT * FROM ${table} WHERE ${where}`, file);
  let seconds = 0;
  for (let copy = 0; copy < copies; copy++) {
    await sql.query(`CREATE TABLE baseline (LIKE ${table} INCLUDING ALL)`);
    seconds += await timed(() =>
      pipeline(fs.createReadStream(file), sql.query(copyFrom('COPY baseline FROM STDIN'))),
    );
    await sql.query('DROP TABLE baseline');
  }
  return seconds;
}
