import type { Job } from '#contracts';
import type { Sql } from '#platform';

export function unfinishedJobs(sql: Sql): Promise<Job[]> {
  return sql.$queryRaw`
    SELECT 'valuation' AS kind, id::text, status, shards_done AS done, shards_total AS total FROM valuations WHERE status IN ('waiting', 'running')
    UNION ALL
    SELECT 'capital', id::text, status, shards_done, shards_total FROM capital_runs WHERE status = 'running'
    UNION ALL
    SELECT 'projection', id::text, status, shards_done, shards_total FROM projections WHERE status = 'running'`;
}
