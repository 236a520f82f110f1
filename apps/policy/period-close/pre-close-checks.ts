import { type CalendarMonth, lastDayOf } from '#actuarial';
import type { Message } from '#errors';
import type { Sql } from '#platform';

/** Signs that the book is not yet what it should be at the month's end. A close cannot be undone, so they stop it. */
export async function preCloseWarnings(sql: Sql, month: CalendarMonth): Promise<Message[]> {
  const lastDay = lastDayOf(month);
  const [book] = await sql.$queryRaw<{ onRecord: number; stale: number; late: number }[]>`
    SELECT count(*) FILTER (WHERE first.accounting_month <= ${month})::int AS "onRecord",
           count(*) FILTER (WHERE latest.in_force AND as_of < ${lastDay}::text::date AND latest.mirrored)::int AS stale,
           count(*) FILTER (WHERE first.accounting_month > ${month} AND first.in_force AND first.issue_date <= ${lastDay}::text::date)::int AS late
    FROM policies
    JOIN policy_versions latest USING (policy_number, version)
    JOIN policy_versions first ON first.policy_number = policies.policy_number AND first.version = 1`;
  const { onRecord = 0, stale = 0, late = 0 } = book ?? {};
  const checks: (Message | false)[] = [
    onRecord === 0 && { code: 'book-empty', lastDay },
    stale > 0 && { code: 'extracts-out-of-date', lastDay, count: stale },
    late > 0 && { code: 'policies-recorded-late', lastDay, count: late },
  ];
  return checks.filter((warning) => warning !== false);
}
