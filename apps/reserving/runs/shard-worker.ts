import { Injectable } from '@nestjs/common';
import { lastDayOf, monthAfter } from '#actuarial';
import { SHARD_ASSIGNED, isInForce } from '#contracts';
import { OnEvent, Outbox, type Received } from '#messaging';
import { Background, Clock, lock, mapInSlices } from '#platform';
import { CatalogueReplica } from '#replicas';
import {
  type BookRow,
  type CatalogueView,
  type Contribution,
  type MonthContext,
  type Tally,
  addToTally,
  needsOfBook,
  unvalued,
  valuePolicy,
} from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { finishRun } from './finish-run.ts';
import { RELATIONS, type Run, readRun } from './run-record.ts';
import { readShard } from './shard-book.ts';
import { storeResults } from './store-results.ts';
import { Valuers } from './valuers.ts';

/** Values one shard at a time. Its results and its mark of being done commit together. */
@Injectable()
export class ShardWorker {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly valuers: Valuers,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  @OnEvent(SHARD_ASSIGNED, { batchSize: 1 })
  async receive(tx: Tx, events: Received<{ valuationId: string; shard: number }>[]): Promise<void> {
    for (const { data } of events) await this.valueShard(tx, await readRun(tx, data.valuationId), data.shard);
  }

  private async valueShard(tx: Tx, run: Run, shard: number): Promise<void> {
    if (run.status !== 'running') return;
    const where = { valuation_shard: { valuation: run.serial, shard } };
    await lock(tx, `shard ${run.serial}/${shard}`);
    const range = await tx.valuationShard.findUniqueOrThrow({ where });
    if (range.checksum !== null) return;

    const { book, checksum } = await readShard(tx, run, range);
    const context = await this.contextOf(tx, run);
    const catalogue = await this.catalogue
      .loader(tx, Number(run.cataloguePosition))
      .load(needsOfBook(book, context));
    const tally: Tally = {};
    const results = await mapInSlices(book, (row) => {
      const { result, entries } = this.valueOrList(catalogue, row, context);
      for (const entry of entries) addToTally(tally, entry);
      return result;
    });
    const { totals, valued, exceptions } = await storeResults(
      tx,
      range,
      results.filter((result) => result !== undefined),
    );

    await tx.valuationShard.update({
      where,
      data: { checksum, totals, tally: context.analysis && tally },
    });
    // The row lock taken here lets exactly one shard find that it is the last.
    const progress = await tx.valuation.update({
      where: { serial: run.serial },
      data: {
        shardsDone: { increment: 1 },
        valued: { increment: valued },
        exceptions: { increment: exceptions },
      },
      include: RELATIONS,
    });
    this.background.log.debug({ valuationId: run.id, shard }, 'shard valued');
    if (progress.status === 'running' && progress.shardsDone === progress.shardsTotal)
      await finishRun(tx, progress, this.outbox, this.clock);
  }

  /** A defect is no fault of the policy's, but it must neither drop the policy nor stop the others. */
  private valueOrList(catalogue: CatalogueView, row: BookRow, context: MonthContext): Contribution {
    try {
      return valuePolicy(catalogue, row, context);
    } catch (error) {
      // Only a policy in force has a row among the results.
      if (!isInForce(row.policy.status)) throw error;
      this.background.log.error({ err: error, policyNumber: row.policyNumber }, 'valuing a policy failed');
      return { result: unvalued(row, { code: 'valuation-defect' }), entries: [] };
    }
  }

  private async contextOf(tx: Tx, run: Run): Promise<MonthContext> {
    const { month, previousRun: previous } = run;
    const basisChanged = previous !== null && previous.basisVersion !== run.basisVersion;
    return {
      valuer: await this.valuers.of(tx, run),
      openingDate: lastDayOf(monthAfter(month, -1)),
      closingDate: lastDayOf(month),
      analysis: run.whatIf === null ? { hasPrevious: previous !== null, basisChanged } : undefined,
    };
  }
}
