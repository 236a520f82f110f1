import { Injectable } from '@nestjs/common';
import { CAPITAL_SHARD_ASSIGNED, type Job, PROJECTION_SHARD_ASSIGNED, SHARD_ASSIGNED } from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import type { Tx } from '../infrastructure/tx.ts';
import { unfinishedJobs } from './unfinished-jobs.ts';

async function shardsOf(tx: Tx, wanted: Job['kind']): Promise<{ id: string; shard: number }[]> {
  return (await unfinishedJobs(tx))
    .filter(({ kind }) => kind === wanted)
    .flatMap(({ id, total }) => Array.from({ length: total }, (_, shard) => ({ id, shard })));
}

/** Lets a run finish though the log has lost its shards. A shard that is done is passed over by its worker. */
@Injectable()
export class UnfinishedShards {
  @Republishes(SHARD_ASSIGNED, { position: 0 })
  async ofValuations(tx: Tx): Promise<HistoryBatch<{ valuationId: string; shard: number }>> {
    return { events: (await shardsOf(tx, 'valuation')).map(({ id, shard }) => ({ valuationId: id, shard })) };
  }

  @Republishes(CAPITAL_SHARD_ASSIGNED, { position: 1 })
  async ofCapitalRuns(tx: Tx): Promise<HistoryBatch<{ runId: string; shard: number }>> {
    return { events: (await shardsOf(tx, 'capital')).map(({ id, shard }) => ({ runId: id, shard })) };
  }

  @Republishes(PROJECTION_SHARD_ASSIGNED, { position: 6 })
  async ofProjections(tx: Tx): Promise<HistoryBatch<{ runId: string; shard: number }>> {
    return { events: (await shardsOf(tx, 'projection')).map(({ id, shard }) => ({ runId: id, shard })) };
  }
}
