import type { CalendarDate } from '#actuarial';
import { type PolicyVersion, isInForce, sameJson } from '#contracts';
import { InputError } from '#errors';
import { type Sql, bulk, copyRows, found, raceAsContention } from '#platform';
import { hashOf } from './control-totals.ts';

/** Appends versions that are known to be new. */
export function appendVersions(tx: Sql, versions: PolicyVersion[]): Promise<void> {
  return copyRows(tx, 'policy_versions', versions, {
    policy_number: ({ policyNumber }) => policyNumber,
    version: ({ version }) => version,
    effective_date: ({ effectiveDate }) => effectiveDate,
    accounting_month: ({ accountingMonth }) => accountingMonth,
    recorded_at: ({ recordedAt }) => recordedAt,
    recorded_by: ({ recordedBy }) => recordedBy,
    transaction: ({ transaction }) => JSON.stringify(transaction),
    policy: ({ policy }) => JSON.stringify(policy),
    in_force: ({ policy }) => isInForce(policy.status),
    mirrored: ({ policy }) => policy.administration === 'mirrored',
    issue_date: ({ policy }) => policy.issueDate,
    currency: ({ policy }) => policy.currency,
    sum_assured: ({ policy }) => policy.sumAssured,
    checksum: ({ policyNumber, version }) => hashOf(policyNumber, version),
  });
}

type Content = Pick<
  PolicyVersion,
  'policyNumber' | 'version' | 'effectiveDate' | 'accountingMonth' | 'policy'
>;

/** Takes versions in any order. A repeat changes nothing, and other content under a known version is refused. */
export async function receiveVersions(tx: Sql, versions: PolicyVersion[]): Promise<void> {
  const stored = await bulk(tx).$queryRaw<Content[]>`
    SELECT policy_number AS "policyNumber", version, effective_date::text AS "effectiveDate", accounting_month AS "accountingMonth", policy
    FROM unnest(${versions.map((next) => next.policyNumber)}::text[], ${versions.map((next) => next.version)}::int[]) AS given (number, wanted),
         LATERAL (SELECT * FROM policy_versions WHERE policy_number = number AND version = wanted LIMIT 1) known`;
  const keyOf = ({ policyNumber, version }: Content): string => `${policyNumber}:${version}`;
  const contentOf = ({ effectiveDate, accountingMonth, policy }: Content): unknown => [
    effectiveDate,
    accountingMonth,
    policy,
  ];
  const known = new Map(stored.map((content) => [keyOf(content), content]));
  const fresh = versions.filter((next) => {
    const earlier = known.get(keyOf(next));
    if (earlier && !sameJson(contentOf(earlier), contentOf(next))) {
      throw new InputError({
        code: 'version-contradicted',
        policyNumber: next.policyNumber,
        version: next.version,
      });
    }
    known.set(keyOf(next), next);
    return !earlier;
  });
  await appendVersions(tx, fresh).catch(raceAsContention);
}

/** A policy's versions after `after`, oldest first. */
export async function versionsOf(
  sql: Sql,
  policyNumber: string,
  after = 0,
  limit?: number,
): Promise<PolicyVersion[]> {
  const rows = await sql.$queryRaw<{ stored: PolicyVersion }[]>`
    SELECT policy_version_json(policy_versions) AS stored FROM policy_versions
    WHERE policy_number = ${policyNumber} AND version > ${after} ORDER BY version LIMIT ${limit}`;
  return rows.map(({ stored }) => stored);
}

export async function requireVersion(
  sql: Sql,
  policyNumber: string,
  version: number,
): Promise<PolicyVersion> {
  const [wanted] = await versionsOf(sql, policyNumber, version - 1, 1);
  return found(wanted, { code: 'policy-version-not-found' });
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
  if (!current) throw new InputError({ code: 'before-first-record', policyNumber, firstDate });
  return current;
}
