import { Injectable } from '@nestjs/common';
import { lastDayOf, monthAfter } from '#actuarial';
import { SHARD_ASSIGNED, type StandIn, mergeStandIns } from '#contracts';
import { OnEvent, Outbox, type Received } from '#messaging';
import { Background, Clock, lock, mapInSlices } from '#platform';
import { CatalogueReplica } from '#replicas';
import { type MonthContext, type Tally, addToTally, needsOfBook, valuePolicy } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { failRun, failureOf, finishRun } from './finish-run.ts';
import { RELATIONS, type Run, readRun } from './run-record.ts';
import { readShard } from './shard-book.ts';
import { type OpeningException, storeOpeningExceptions, storeResults } from './store-results.ts';
import { Valuers, loggingDefects } from './valuers.ts';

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
    for (const { data } of events) {
      const { valuationId, shard } = data;
      const run = await readRun(tx, valuationId);
      const reason = await failureOf(tx, run, this.background.log, () => this.valueShard(tx, run, shard));
      if (reason) await failRun(tx, run.id, { code: 'shard-failed', shard, reason }, this.outbox, this.clock);
    }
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
    const standIns: StandIn[] = [];
    const unopened: OpeningException[] = [];
    const results = await mapInSlices(book, (row) => {
      const { result, entries, openingException, standIns: own } = valuePolicy(catalogue, row, context);
      for (const entry of entries) addToTally(tally, entry);
      standIns.push(...own);
      if (openingException) unopened.push({ row, reason: openingException });
      return result;
    });
    const { totals, valued, exceptions } = await storeResults(
      tx,
      range,
      results.filter((result) => result !== undefined),
    );
    await storeOpeningExceptions(tx, run.serial, unopened);

    await tx.valuationShard.update({
      where,
      data: { checksum, totals, tally: context.analysis && tally, standIns: mergeStandIns(standIns) },
    });
    // The row lock taken here lets exactly one shard find that it is the last.
    const progress = await tx.valuation.update({
      where: { serial: run.serial },
      data: {
        shardsDone: { increment: 1 },
        valued: { increment: valued },
        exceptions: { increment: exceptions },
        openingExceptions: { increment: unopened.length },
      },
      include: RELATIONS,
    });
    this.background.log.debug({ valuationId: run.id, shard }, 'shard valued');
    if (progress.status === 'running' && progress.shardsDone === progress.shardsTotal)
      await finishRun(tx, progress, this.outbox, this.clock);
  }

  private async contextOf(tx: Tx, run: Run): Promise<MonthContext> {
    const { month, previousRun: previous } = run;
    const basisChanged = previous !== null && previous.basisVersion !== run.basisVersion;
    return {
      valuer: await this.valuers.of(tx, run),
      openingDate: lastDayOf(monthAfter(month, -1)),
      closingDate: lastDayOf(month),
      analysis: run.whatIf === null ? { hasPrevious: previous !== null, basisChanged } : undefined,
      onDefect: loggingDefects(this.background.log),
    };
  }
}
