import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { lastDayOf, monthAfter } from '#actuarial';
import { SHARD_ASSIGNED } from '#contracts';
import { OnEvent, Outbox, type Received } from '#messaging';
import { Background, Clock, lock, mapInSlices } from '#platform';
import { CatalogueReplica } from '#replicas';
import { BookValuation, type MonthContext, needsOfBook } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { failRun, failureOf, finishRun } from './finish-run.ts';
import { RELATIONS, type Run, readRun } from './run-record.ts';
import { readShard } from './shard-book.ts';
import { storeOpeningExceptions, resultRows } from './store-results.ts';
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

    const { slices, checksum } = await readShard(tx, run, range);
    const context = await this.contextOf(tx, run);
    const catalogue = this.catalogue.loader(tx, Number(run.cataloguePosition));
    const valuation = new BookValuation(catalogue, context);
    const results = resultRows(run.serial);
    for (const book of slices) {
      await catalogue.load(needsOfBook(book, context));
      // A ratchet takes milliseconds, so even one slice could hold up requests.
      await mapInSlices(book, (row) => {
        const result = valuation.add(row);
        if (result) results.add(result);
      });
      await setImmediate();
    }
    const { tally, standIns, openingExceptions: unopened } = valuation;
    const totals = valuation.totals();
    const valued = totals.reduce((count, { policies }) => count + policies, 0);
    await results.copyInto(tx);
    await storeOpeningExceptions(tx, run.serial, unopened);

    await tx.valuationShard.update({
      where,
      data: { checksum, totals, tally: context.analysis && tally, standIns },
    });
    // The row lock taken here lets exactly one shard find that it is the last.
    const progress = await tx.valuation.update({
      where: { serial: run.serial },
      data: {
        shardsDone: { increment: 1 },
        valued: { increment: valued },
        exceptions: { increment: results.count - valued },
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
