import { earlier } from '#actuarial';
import { type Sql, asGiven, bulkQuery } from '#platform';
import { hashOf } from './control-totals.ts';
import { digestOf } from './packing.ts';
import { MOVING_COLUMNS, type Row, columnsVia } from './rows.ts';

// Most versions follow the latest in order and leave its terms alone, as a premium's do. One statement proves that and
// moves the head, with nothing read first.

interface Run {
  rows: Row[];
  first: Row;
  last: Row;
}

function runOf(rows: Row[]): Run | undefined {
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last || first.whole.version === 1) return undefined;
  const isRoutine = rows.every(
    ({ terms, whole }, index) =>
      terms === first.terms &&
      whole.version === first.whole.version + index &&
      whole.accountingMonth >= (rows[index - 1] ?? first).whole.accountingMonth,
  );
  return isRoutine ? { rows, first, last } : undefined;
}

const COLUMNS = {
  ...columnsVia(MOVING_COLUMNS, ({ last }: Run) => last),
  'policy_number text': ({ last }: Run) => last.whole.policyNumber,
  'checksum bigint': ({ last: { whole } }: Run) => hashOf(whole.policyNumber, whole.version),
  'terms_digest text': ({ last }: Run) => digestOf(last.terms),
  'added int': ({ rows }: Run) => rows.length,
  'first_month text': ({ first }: Run) => first.whole.accountingMonth,
  'first_date date': ({ rows }: Run) => rows.map(({ whole }) => whole.effectiveDate).reduce(earlier),
};

/** Moves the heads of the policies whose new versions are routine, and returns their numbers. It sets their rows' `termsVersion`. */
export async function followRoutinely(tx: Sql, byPolicy: Map<string, Row[]>): Promise<Set<string>> {
  const runs = [...byPolicy.values()].flatMap((rows) => runOf(rows) ?? []);
  if (runs.length === 0) return new Set();
  const { table, values } = asGiven(runs, COLUMNS);
  const moved = await bulkQuery<{ policyNumber: string; termsVersion: number }>(
    tx,
    `UPDATE policy_heads head
     SET version = given.version, effective_date = given.effective_date, accounting_month = given.accounting_month, status = given.status,
         in_force = given.in_force, paid_to_date = given.paid_to_date, grace_ends_on = given.grace_ends_on, balances = given.balances,
         checksum = given.checksum, received = received + added, last_month = given.accounting_month,
         first_date = least(head.first_date, given.first_date)
     FROM ${table} given
     WHERE head.policy_number = given.policy_number AND head.version + added = given.version
       AND head.terms_digest = given.terms_digest AND head.last_month <= given.first_month
     RETURNING head.policy_number AS "policyNumber", terms_version AS "termsVersion"`,
    values,
  );
  for (const { policyNumber, termsVersion } of moved)
    for (const row of byPolicy.get(policyNumber) ?? []) row.termsVersion = termsVersion;
  return new Set(moved.map(({ policyNumber }) => policyNumber));
}
