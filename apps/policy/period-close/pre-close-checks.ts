import { type CalendarMonth, lastDayOf } from '#actuarial';
import type { Message } from '#errors';
import type { Sql } from '#platform';

/** Signs that the book is not yet what it should be at the month's end. A close cannot be undone, so they stop it. */
export async function preCloseWarnings(sql: Sql, month: CalendarMonth): Promise<Message[]> {
  const lastDay = lastDayOf(month);
  const [book] = await sql.$queryRaw<{ onRecord: number; stale: number; late: number }[]>`
    SELECT count(*) FILTER (WHERE first_month <= ${month})::int AS "onRecord",
           count(*) FILTER (WHERE CASE WHEN in_force AND mirrored THEN (
             SELECT as_of < ${lastDay}::text::date FROM policies WHERE policy_number = head.policy_number) END)::int AS stale,
           count(*) FILTER (WHERE CASE WHEN first_month > ${month} THEN (
             SELECT in_force AND policy ->> 'issueDate' <= ${lastDay} FROM whole_versions
             WHERE (accounting_month, policy_number, version) = (first_month, head.policy_number, 1)) END)::int AS late
    FROM policy_heads head`;
  const { onRecord = 0, stale = 0, late = 0 } = book ?? {};
  const checks: (Message | false)[] = [
    onRecord === 0 && { code: 'book-empty', lastDay },
    stale > 0 && { code: 'extracts-out-of-date', lastDay, count: stale },
    late > 0 && { code: 'policies-recorded-late', lastDay, count: late },
  ];
  return checks.filter((warning) => warning !== false);
}
