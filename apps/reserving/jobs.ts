import { Injectable } from '@nestjs/common';
import { CAPITAL_SHARD_ASSIGNED, type Job, SHARD_ASSIGNED } from '#contracts';
import { Republisher } from '#messaging';
import type { Sql } from '#platform';
import type { Tx } from './tx.ts';

export function unfinishedJobs(sql: Sql): Promise<Job[]> {
  return sql.$queryRaw`
    SELECT 'valuation' AS kind, id::text, status, shards_done AS done, shards_total AS total FROM valuations WHERE status IN ('waiting', 'running')
    UNION ALL
    SELECT 'capital', id::text, status, shards_done, shards_total FROM capital_runs WHERE status = 'running'`;
}

/** Lets a run finish though the log has lost its shards. A shard that is done is passed over by its worker. */
@Injectable()
export class UnfinishedShards {
  constructor(republisher: Republisher<Tx>) {
    const shardsOf = async (tx: Tx, wanted: string): Promise<{ id: string; shard: number }[]> =>
      (await unfinishedJobs(tx))
        .filter(({ kind }) => kind === wanted)
        .flatMap(({ id, total }) => Array.from({ length: total }, (_, shard) => ({ id, shard })));
    republisher.add(SHARD_ASSIGNED, async (tx) => ({
      events: (await shardsOf(tx, 'valuation')).map(({ id, shard }) => ({ valuationId: id, shard })),
    }));
    republisher.add(CAPITAL_SHARD_ASSIGNED, async (tx) => ({
      events: (await shardsOf(tx, 'capital')).map(({ id, shard }) => ({ runId: id, shard })),
    }));
  }
}
