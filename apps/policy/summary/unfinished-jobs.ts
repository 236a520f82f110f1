import type { Job } from '#contracts';
import type { Sql } from '#platform';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';

export function unfinishedJobs(sql: Sql): Promise<Job[]> {
  return sql.$queryRaw`
    SELECT 'import' AS kind, id::text, status, rows_applied AS done, rows_read AS total FROM imports WHERE status = ANY (${UNFINISHED_IMPORT.status.in}::text[])
    UNION ALL
    SELECT 'close', month, CASE WHEN waiting_for IS NULL THEN 'running' ELSE 'waiting' END, 0, 0 FROM periods WHERE catalogue_position IS NULL
    UNION ALL
    SELECT 'repricing', 'policies', 'running', 0, count(DISTINCT policy_number)::int FROM market_readings WHERE NOT checked HAVING count(*) > 0`;
}
