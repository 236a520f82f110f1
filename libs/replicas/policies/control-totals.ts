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
  missing: number;
}

export interface BookTotals {
  totals: ControlTotals;
  /** Versions that are absent below a policy's latest. */
  missingVersions: number;
}

/** Absent where there are none. The test of the text is that of an index, so a book without riders reads no terms. */
async function riderTotals(
  sql: Sql,
  month: CalendarMonth,
  restatement: number,
): Promise<ControlTotals['riders']> {
  const rows = await sql.$queryRaw<NonNullable<ControlTotals['riders']>>`
    SELECT rider.product ->> 'id' AS product, currency, count(*)::int AS "inForce", sum(rider."sumAssured")::text AS "sumAssured"
    FROM policy_terms own
         JOIN closed_book(${month}, ${restatement}::int) book ON (book.policy_number, book.terms_version) = (own.policy_number, own.version),
         json_to_recordset(own.terms -> 'riders') AS rider (product json, "sumAssured" numeric, "endedAs" text)
    WHERE strpos(own.terms::text, '"riders":[') > 0 AND in_force AND rider."endedAs" IS NULL
      AND EXISTS (SELECT FROM policy_terms WHERE strpos(terms::text, '"riders":[') > 0)
    GROUP BY 1, 2 ORDER BY currency, (rider.product ->> 'id') COLLATE "C"`;
  if (rows.length === 0) return undefined;
  return rows.map((row) => ({ ...row, sumAssured: formatAmount(new Amount(row.sumAssured), row.currency) }));
}

/**
 * Totals of a close of `month`, by default the first. The record and its replicas both add them up from the book
 * itself, one row a policy: a running sum would still agree after a row had been lost.
 */
export async function controlTotalsOf(sql: Sql, month: CalendarMonth, restatement = 0): Promise<BookTotals> {
  const rows = await sql.$queryRaw<Row[]>`
    SELECT currency, count(*)::int AS policies, (count(*) FILTER (WHERE in_force))::int AS "inForce",
           coalesce(sum(sum_assured) FILTER (WHERE in_force), 0)::text AS "sumAssured", sum(checksum)::text AS checksum,
           coalesce(sum((SELECT sum(least((gap ->> 1)::int, version) - (gap ->> 0)::int + 1) FROM json_array_elements(gaps) gap
                         WHERE (gap ->> 0)::int < version)) FILTER (WHERE gaps IS NOT NULL), 0)::float8 AS missing
    FROM closed_book(${month}, ${restatement}::int)
    GROUP BY currency ORDER BY currency`;
  const total = (field: 'policies' | 'inForce' | 'missing'): number =>
    rows.reduce((sum, row) => sum + row[field], 0);
  const sums = rows
    .filter(({ inForce }) => inForce > 0)
    .map(({ currency, sumAssured }) => [currency, formatAmount(new Amount(sumAssured), currency)] as const);
  const riders = await riderTotals(sql, month, restatement);
  return {
    totals: {
      policies: total('policies'),
      inForce: total('inForce'),
      sumsAssured: Object.fromEntries(sums),
      ...(riders && { riders }),
      checksum: addChecksums(rows.map(({ checksum }) => BigInt(checksum))),
    },
    missingVersions: total('missing'),
  };
}
