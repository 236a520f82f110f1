import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { lastDayOf } from '#actuarial';
import { PROJECTION_SHARD_ASSIGNED, mortalitySources } from '#contracts';
import { CodedError, InputError, type Message, messageOf, sentenceColumns } from '#errors';
import { OnEvent, Outbox, type Received } from '#messaging';
import { Background, Clock, isFaultOfWork, lock } from '#platform';
import { CatalogueReplica, dividendScales, loadTables } from '#replicas';
import { Projector } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { readCurrencies, valuationsOf } from './figures.ts';
import { checkGroups, projectShard } from './project-shard.ts';
import {
  type ProjectionRow,
  type RunTerms,
  endProjection,
  readProjection,
  termsOfRun,
} from './projection-record.ts';
import { addUpShards, groupsOf, storeGroup, storeShard } from './stored-flows.ts';
import { readValuedShard } from './valued-book.ts';

/** Projects one shard at a time. Its results are its mark of being done. */
@Injectable()
export class ProjectionWorker {
  /** The curves that a run's shards share. They are large, so they go soon after it. */
  private readonly projectors = new LRUCache<string, Projector>({
    max: 1,
    ttl: 30_000,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  @OnEvent(PROJECTION_SHARD_ASSIGNED, { batchSize: 1 })
  async receive(tx: Tx, events: Received<{ runId: string; shard: number }>[]): Promise<void> {
    for (const { data } of events) {
      const run = await readProjection(tx, data.runId);
      if (run.status !== 'running') continue;
      await tx.$executeRaw`SAVEPOINT projecting`;
      try {
        await this.work(tx, run, data.shard);
      } catch (error) {
        if (!isFaultOfWork(error)) throw error;
        await tx.$executeRaw`ROLLBACK TO SAVEPOINT projecting`;
        const failure = sentenceColumns('failure', this.reasonFor(error, run));
        await endProjection(tx, this.outbox, run, {
          status: 'failed',
          ...failure,
          finishedAt: this.clock.now(),
        });
      }
    }
  }

  private async work(tx: Tx, run: ProjectionRow, shard: number): Promise<void> {
    const { serial, valued } = run;
    await lock(tx, `projection shard ${serial}/${shard}`);
    if ((await tx.projectionShard.count({ where: { run: serial, shard } })) > 0) return;
    const terms = termsOfRun(run);
    const policies = await readValuedShard(tx, run, shard);
    const { groups, ...results } = await projectShard(policies, {
      month: valued.month,
      terms,
      projector: await this.projectorOf(tx, run, terms),
      catalogue: this.catalogue.loader(tx, Number(valued.cataloguePosition)),
    });
    await storeShard(tx, serial, shard, results);
    for (const group of groups) await storeGroup(tx, serial, shard, group);

    // The row lock taken here lets exactly one shard find that it is the last.
    const [progress] = await tx.projection.updateManyAndReturn({
      where: { serial, status: 'running' },
      data: { shardsDone: { increment: 1 }, policies: { increment: policies.length } },
      select: { shardsDone: true, policies: true },
    });
    // It has been cancelled meanwhile.
    if (!progress) await tx.$executeRaw`ROLLBACK TO SAVEPOINT projecting`;
    if (progress?.shardsDone !== run.shardsTotal) return;
    if (progress.policies !== valued.valued)
      throw new InputError({ code: 'projection-book-differs', id: valued.id });
    await this.finish(tx, run, terms);
  }

  private async finish(tx: Tx, run: ProjectionRow, terms: RunTerms): Promise<void> {
    checkGroups((await groupsOf(tx, run.serial)).length, terms);
    await addUpShards(tx, run.serial, run.shardsTotal);
    const totals = (await readCurrencies(tx, run.serial)).flatMap((whole) => valuationsOf(whole, terms));
    await endProjection(tx, this.outbox, run, { status: 'completed', totals, finishedAt: this.clock.now() });
    this.projectors.delete(run.id);
  }

  private async projectorOf(
    tx: Tx,
    { id, valued }: ProjectionRow,
    { assumptions, economies }: RunTerms,
  ): Promise<Projector> {
    const projector =
      this.projectors.get(id) ??
      new Projector(
        assumptions,
        await loadTables(
          tx,
          mortalitySources([{ mortality: assumptions.mortality }, ...Object.values(assumptions.products)]),
        ),
        economies,
        lastDayOf(valued.month),
        await dividendScales(tx, Number(valued.cataloguePosition)),
      );
    this.projectors.set(id, projector);
    return projector;
  }

  private reasonFor(error: unknown, { id }: ProjectionRow): Message {
    if (error instanceof CodedError) return messageOf(error);
    this.background.log.error({ err: error, runId: id }, 'projection failed');
    return { code: 'capital-run-defect', id };
  }
}
