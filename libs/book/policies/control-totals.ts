import { Amount, type CalendarMonth, type Currency, formatAmount } from '#actuarial';
import type { ControlTotals } from '#contracts';
import type { Sql } from '#platform';

/** Adds policies' hashes, or the checksums of parts of a book, in any order. */
export function addChecksums(parts: Iterable<bigint>): string {
  let sum = 0n;
  for (const part of parts) sum += part;
  return BigInt.asUintN(64, sum).toString(16).padStart(16, '0');
}

interface Row {
  currency: Currency;
  policies: number;
  inForce: number;
  sumAssured: string;
  checksum: string;
  missingVersions: number;
}

export interface BookTotals {
  totals: ControlTotals;
  /** Versions that are absent below a policy's latest. */
  missingVersions: number;
}

/** Totals of each policy's latest version up to `month`. The record and its replicas both use this. */
export async function controlTotalsOf(sql: Sql, month: CalendarMonth): Promise<BookTotals> {
  const rows = await sql.$queryRaw<Row[]>`
    SELECT currency, count(*)::int AS policies, (count(*) FILTER (WHERE in_force))::int AS "inForce",
           coalesce(sum(sum_assured) FILTER (WHERE in_force), 0)::text AS "sumAssured",
           sum(checksum)::text AS checksum, sum(version - held)::int AS "missingVersions"
    FROM (SELECT policy_number, max(version) AS version, count(*) AS held FROM policy_versions
          WHERE accounting_month <= ${month} GROUP BY policy_number) latest
    JOIN policy_versions USING (policy_number, version)
    GROUP BY currency ORDER BY currency`;
  const total = (field: 'policies' | 'inForce' | 'missingVersions'): number =>
    rows.reduce((sum, row) => sum + row[field], 0);
  const sums = rows
    .filter(({ inForce }) => inForce > 0)
    .map(({ currency, sumAssured }) => [currency, formatAmount(new Amount(sumAssured), currency)] as const);
  return {
    totals: {
      policies: total('policies'),
      inForce: total('inForce'),
      sumsAssured: Object.fromEntries(sums),
      checksum: addChecksums(rows.map(({ checksum }) => BigInt(checksum))),
    },
    missingVersions: total('missingVersions'),
  };
}
