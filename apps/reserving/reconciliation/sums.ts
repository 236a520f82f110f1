import { Amount, formatAmount } from '#actuarial';
import { type LikelyCause, RECONCILED_FIGURES, type Reconciliation } from '#contracts';
import { type Language, sentence } from '#errors';
import type { Sql } from '#platform';

type Sums = Reconciliation['byProduct'][number] & { policyYear: number; cause: LikelyCause };
type Key = 'product' | 'policyYear' | 'cause';

export const causeInWords = (cause: LikelyCause, language: Language): string =>
  sentence({ code: `likely-cause.${cause}` }, language);

/** The sums for each currency and figure, and for each value of these keys. By cause, only differences count. */
export async function sumsBy<By extends Key>(
  sql: Sql,
  serial: number,
  ...keys: By[]
): Promise<Omit<Sums, Exclude<Key, By>>[]> {
  const by = (key: Key): boolean => (keys as Key[]).includes(key);
  const rows = await sql.$queryRaw<Sums[]>`
    SELECT currency, CASE WHEN ${by('product')} THEN product END AS product, figure,
           CASE WHEN ${by('policyYear')} THEN policy_year END AS "policyYear", CASE WHEN ${by('cause')} THEN cause END AS cause,
           sum(compared)::int AS compared, coalesce(sum(compared) FILTER (WHERE cause <> ''), 0)::int AS differing,
           sum(old)::text AS old, sum(hoken)::text AS hoken, sum(hoken - old)::text AS difference, sum(gross_difference)::text AS "grossDifference"
    FROM reconciled_groups WHERE reconciliation = ${serial} AND (cause <> '' OR NOT ${by('cause')})
    GROUP BY 1, 2, 3, 4, 5
    ORDER BY 1, 2, array_position(${RECONCILED_FIGURES}::text[], figure), 4, sum(gross_difference) DESC, 5`;
  return rows.map((row) => {
    const sums = Object.fromEntries(
      Object.entries<unknown>(row).filter(([, value]) => value !== null),
    ) as Sums;
    // An old figure may have more places than its currency.
    for (const name of ['old', 'hoken', 'difference', 'grossDifference'] as const)
      if (!row[name].includes('.')) sums[name] = formatAmount(new Amount(row[name]), row.currency);
    return sums;
  });
}
