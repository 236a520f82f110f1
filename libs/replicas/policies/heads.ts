import type { CalendarDate, CalendarMonth } from '#actuarial';
import { type Sql, bulk } from '#platform';
import type { Gaps } from './gaps.ts';

/** What must be known of a policy to store its next version. */
export interface StoredHead {
  version: number;
  accountingMonth: CalendarMonth;
  termsVersion: number;
  terms: string;
  received: number;
  gaps: Gaps;
  firstDate: CalendarDate;
  firstMonth: CalendarMonth;
  lastMonth: CalendarMonth;
  issuedHere: boolean;
}

export async function readStoredHeads(tx: Sql, policyNumbers: string[]): Promise<Map<string, StoredHead>> {
  if (policyNumbers.length === 0) return new Map();
  const rows = await bulk(tx).$queryRaw<(StoredHead & { policyNumber: string })[]>`
    SELECT policy_number AS "policyNumber", version, accounting_month AS "accountingMonth", terms_version AS "termsVersion", received,
           coalesce(gaps, '[]') AS gaps, first_date::text AS "firstDate", first_month AS "firstMonth", last_month AS "lastMonth",
           issued_here AS "issuedHere",
           (SELECT terms::text FROM policy_terms WHERE policy_number = head.policy_number AND version = head.terms_version) AS terms
    FROM unnest(${policyNumbers}::text[]) AS wanted, LATERAL (SELECT * FROM policy_heads WHERE policy_number = wanted LIMIT 1) head`;
  return new Map(rows.map((row) => [row.policyNumber, row]));
}
