import { hash } from 'node:crypto';
import { Amount, type CalendarMonth, type Currency, formatAmount } from '#actuarial';
import type { ControlTotals } from '#contracts';
import type { Sql } from '#platform';

/** A policy's share of the checksum, signed as Postgres stores it. */
export function hashOf(policyNumber: string, version: number): bigint {
  return BigInt.asIntN(64, BigInt(`0x${hash('sha256', `${policyNumber}:${version}`).slice(0, 16)}`));
}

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
  versions: number;
  held: number;
}

export interface BookTotals {
  totals: ControlTotals;
  /** Versions that are absent below a policy's latest. */
  missingVersions: number;
}

/** Totals of each policy's latest version in a close of `month`, by default the first. The record and its replicas both use this. */
export async function controlTotalsOf(sql: Sql, month: CalendarMonth, restatement = 0): Promise<BookTotals> {
  const rows = await sql.$queryRaw<Row[]>`
    SELECT currency, count(*)::int AS policies, (count(*) FILTER (WHERE in_force))::int AS "inForce",
           coalesce(sum(sum_assured) FILTER (WHERE in_force), 0)::text AS "sumAssured",
           sum(checksum)::text AS checksum, sum(version)::int AS versions, max(place)::int AS held
    FROM (SELECT version, currency, in_force, sum_assured, checksum, policy_number = lead(policy_number) OVER history AS superseded,
                 row_number() OVER history AS place
          FROM policy_versions WHERE in_close(policy_versions, ${month}, ${restatement}::int)
          WINDOW history AS (ORDER BY policy_number, version)) versions
    WHERE superseded IS NOT TRUE
    GROUP BY currency ORDER BY currency`;
  const total = (field: 'policies' | 'inForce' | 'versions'): number =>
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
    missingVersions: total('versions') - Math.max(0, ...rows.map(({ held }) => held)),
  };
}
