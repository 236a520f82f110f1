import type { CalendarDate } from '#actuarial';
import type { PolicyVersion } from '#contracts';
import { InputError } from '#errors';
import { type Sql, found } from '#platform';

// A replica's versions have as much of their transactions as its `Retention` keeps.

/** A policy's versions after `after`, oldest first. */
export async function versionsOf(
  sql: Sql,
  policyNumber: string,
  after = 0,
  limit?: number,
): Promise<PolicyVersion[]> {
  const rows = await sql.$queryRaw<{ stored: PolicyVersion }[]>`
    SELECT version_json(found) AS stored FROM versions_of(${policyNumber}) found WHERE version > ${after} ORDER BY version LIMIT ${limit}`;
  return rows.map(({ stored }) => stored);
}

/** The latest `count` versions of each policy, oldest first. Earlier months are not read. */
export async function latestVersionsOf(
  sql: Sql,
  policyNumbers: string[],
  count: number,
): Promise<PolicyVersion[][]> {
  if (policyNumbers.length === 0) return [];
  const rows = await sql.$queryRaw<{ latest: PolicyVersion[] | null }[]>`
    SELECT (SELECT json_agg(stored) FROM (SELECT version_json(found) AS stored FROM versions_of(number) found LIMIT ${count}) versions) AS latest
    FROM unnest(${policyNumbers}::text[]) WITH ORDINALITY AS given (number, place) ORDER BY place`;
  return rows.map(({ latest }) => latest?.sort((a, b) => a.version - b.version) ?? []);
}

export async function requireVersion(
  sql: Sql,
  policyNumber: string,
  version: number,
): Promise<PolicyVersion> {
  const [wanted] = await sql.$queryRaw<{ stored: PolicyVersion }[]>`
    SELECT version_json(found) AS stored FROM versions_of(${policyNumber}) found WHERE version = ${version} LIMIT 1`;
  return found(wanted?.stored, { code: 'policy-version-not-found' });
}

export interface Standing<Version = PolicyVersion> {
  /** How the policy stood on the date, by all that is known now. Absent before its history begins. */
  current: Version | null;
  firstDate: CalendarDate;
  latestVersion: number;
  /** Whether every version up to the latest has come. */
  complete: boolean;
}

/** Without a date, `current` is the latest version. */
export async function standingOn(
  sql: Sql,
  policyNumber: string,
  date?: CalendarDate,
): Promise<Standing | undefined> {
  const [standing] = await sql.$queryRaw<Standing[]>`
    SELECT first_date::text AS "firstDate", version AS "latestVersion", gaps IS NULL AS complete,
           (SELECT version_json(found) FROM versions_back(head.policy_number, last_month, first_month) found
            WHERE found.effective_date <= ${date ?? 'infinity'}::text::date LIMIT 1) AS current
    FROM policy_heads head WHERE policy_number = ${policyNumber}`;
  return standing;
}

export function currentOf<Version>({ current, firstDate }: Standing<Version>, policyNumber: string): Version {
  if (!current) throw new InputError({ code: 'before-first-record', policyNumber, firstDate });
  return current;
}

/** A version without its transaction, which every service has of a policy's latest. */
export type VersionState = Pick<PolicyVersion, 'policyNumber' | 'version' | 'effectiveDate' | 'policy'>;

export async function latestStanding(
  sql: Sql,
  policyNumber: string,
): Promise<Standing<VersionState> | undefined> {
  const [standing] = await sql.$queryRaw<Standing<VersionState>[]>`
    SELECT first_date::text AS "firstDate", version AS "latestVersion", gaps IS NULL AS complete,
           json_build_object('policyNumber', policy_number, 'version', version, 'effectiveDate', effective_date, 'policy', policy) AS current
    FROM current_policies WHERE policy_number = ${policyNumber}`;
  return standing;
}

export async function latestState(sql: Sql, policyNumber: string): Promise<VersionState> {
  const standing = await latestStanding(sql, policyNumber);
  return currentOf(found(standing, { code: 'policy-not-found', policyNumber }), policyNumber);
}
