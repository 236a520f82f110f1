import { type CalendarDate, InputError } from '#actuarial';
import { type PolicyVersion, isInForce } from '#contracts';
import type { Sql } from '#platform';

/**
 * Appends versions, in any order, and returns how many were new. A repeat changes nothing.
 * Other content under a known version is refused, because history is append-only.
 */
export async function storeVersions(sql: Sql, versions: PolicyVersion[]): Promise<number> {
  const rows = JSON.stringify(
    versions.map((version) => ({ ...version, inForce: isInForce(version.policy.status) })),
  );
  const stored = await sql.$executeRaw`
    INSERT INTO policy_versions (policy_number, version, effective_date, accounting_month, recorded_at, recorded_by,
                                 transaction, policy, in_force, currency, sum_assured, checksum)
    SELECT *, policy ->> 'currency', (policy ->> 'sumAssured')::numeric,
           ('x' || left(encode(sha256(convert_to("policyNumber" || ':' || version, 'UTF8')), 'hex'), 16))::bit(64)::bigint
    FROM jsonb_to_recordset(${rows}::jsonb) AS given (
      "policyNumber" text, version int, "effectiveDate" date, "accountingMonth" text, "recordedAt" timestamptz,
      "recordedBy" text, transaction jsonb, policy jsonb, "inForce" boolean)
    ON CONFLICT DO NOTHING`;
  if (stored === versions.length) return stored;

  const [clash] = await sql.$queryRaw<{ policyNumber: string; version: number }[]>`
    SELECT given."policyNumber", given.version
    FROM jsonb_to_recordset(${rows}::jsonb)
      AS given ("policyNumber" text, version int, "effectiveDate" date, "accountingMonth" text, policy jsonb)
    JOIN policy_versions known ON known.policy_number = given."policyNumber" AND known.version = given.version
    WHERE (known.effective_date, known.accounting_month, known.policy)
       <> (given."effectiveDate", given."accountingMonth", given.policy)
    LIMIT 1`;
  if (clash)
    throw new InputError(
      `Policy ${clash.policyNumber} already has a version ${clash.version}, with other content.`,
    );
  return stored;
}

/** A policy's versions after `after`, oldest first. */
export async function versionsOf(
  sql: Sql,
  policyNumber: string,
  after = 0,
  limit?: number,
): Promise<PolicyVersion[]> {
  const rows = await sql.$queryRaw<{ found: PolicyVersion }[]>`
    SELECT policy_version_json(policy_versions) AS found FROM policy_versions
    WHERE policy_number = ${policyNumber} AND version > ${after} ORDER BY version LIMIT ${limit}`;
  return rows.map(({ found }) => found);
}

export interface Standing {
  /** How the policy stood on the date, by all that is known now. Absent before its history begins. */
  current: PolicyVersion | null;
  firstDate: CalendarDate;
  latestVersion: number;
  /** Whether every version up to the latest is here. */
  complete: boolean;
}

/** Without a date, `current` is the latest version. */
export async function standingOn(
  sql: Sql,
  policyNumber: string,
  date?: CalendarDate,
): Promise<Standing | undefined> {
  const [standing] = await sql.$queryRaw<Standing[]>`
    SELECT min(effective_date)::text AS "firstDate", max(version) AS "latestVersion", count(*) = max(version) AS complete,
           (SELECT policy_version_json(policy_versions) FROM policy_versions
            WHERE policy_number = ${policyNumber} AND effective_date <= ${date ?? 'infinity'}::text::date
            ORDER BY version DESC LIMIT 1) AS current
    FROM policy_versions WHERE policy_number = ${policyNumber} HAVING count(*) > 0`;
  return standing;
}

export function currentOf({ current, firstDate }: Standing, policyNumber: string): PolicyVersion {
  if (!current) throw new InputError(`The record of policy ${policyNumber} begins on ${firstDate}.`);
  return current;
}
