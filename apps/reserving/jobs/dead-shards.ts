import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { CAPITAL_SHARD_ASSIGNED, type Job, PROJECTION_SHARD_ASSIGNED, SHARD_ASSIGNED } from '#contracts';
import { type Message, sentenceColumns, storedMessage } from '#errors';
import { Outbox } from '#messaging';
import { Background, Clock, Database } from '#platform';
import { endRun, readCapitalRun } from '../capital/capital-record.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { endProjection, readProjection } from '../projection/projection-record.ts';
import { failRun } from '../runs/finish-run.ts';

interface DeadShard {
  kind: Job['kind'];
  runId: string;
  shard: number;
  id: number;
  reason: string;
  reasonCoded: unknown;
}

/** Fails a run that waits for a shard whose event has become a dead letter, and so will not come again. */
@Injectable()
export class DeadShards implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.background.run({ name: 'watching shards', afterChangeMs: 1000, step: () => this.failOne() });
  }

  private async failOne(): Promise<boolean> {
    const [dead] = await this.database.client.$queryRaw<DeadShard[]>`
      SELECT kind, run_id AS "runId", shard, dead_letters.id, reason, reason_coded AS "reasonCoded"
      FROM (SELECT 'valuation' AS kind, ${SHARD_ASSIGNED.topic}::text AS topic, id::text AS run_id, shard
            FROM valuations JOIN valuation_shards ON valuation = serial WHERE status = 'running' AND checksum IS NULL
            UNION ALL
            SELECT 'capital', ${CAPITAL_SHARD_ASSIGNED.topic}::text, id::text, shard
            FROM capital_runs JOIN capital_shards ON run = serial WHERE status = 'running' AND totals IS NULL
            UNION ALL
            SELECT 'projection', ${PROJECTION_SHARD_ASSIGNED.topic}::text, id::text, number
            FROM projections, generate_series(0, shards_total - 1) number
            WHERE status = 'running' AND NOT EXISTS (SELECT FROM projection_shards WHERE run = serial AND shard = number)) undone
      JOIN dead_letters ON dead_letters.topic = undone.topic AND key = run_id || '/' || shard
      ORDER BY dead_letters.id LIMIT 1`;
    if (!dead) return false;
    const { kind, runId, shard, id } = dead;
    const reason: Message = {
      code: 'shard-dead-letter',
      shard,
      id,
      reason: storedMessage(dead.reasonCoded, dead.reason),
    };
    const failure = { status: 'failed', ...sentenceColumns('failure', reason), finishedAt: this.clock.now() };
    await this.database.transaction(async (tx) => {
      if (kind === 'valuation') await failRun(tx, runId, reason, this.outbox, this.clock);
      else if (kind === 'capital') await endRun(tx, this.outbox, await readCapitalRun(tx, runId), failure);
      else await endProjection(tx, this.outbox, await readProjection(tx, runId), failure);
    });
    return true;
  }
}
