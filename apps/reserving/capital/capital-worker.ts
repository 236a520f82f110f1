import { Injectable } from '@nestjs/common';
import { longestRateTerm, packBook } from '#actuarial';
import { projectionTermsOf } from '#calculators';
import { CAPITAL_SHARD_ASSIGNED } from '#contracts';
import { InputError } from '#errors';
import { Inbox, Outbox } from '#messaging';
import { Clock, lock } from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tx } from '../tx.ts';
import { type CapitalBook, readCapitalBook } from './capital-book.ts';
import { type CapitalRow, endRun, readCapitalRun, termsOfRun } from './capital-runs.ts';
import { fundScenarios, rateScenarios } from './scenario-source.ts';
import type { RunTerms } from './terms.ts';
import { Threads } from './threads.ts';
import { type Vectors, WholeBook, storedVectors } from './whole-book.ts';

/** Projects one shard at a time. Its results and its mark of being done commit together. */
@Injectable()
export class CapitalWorker {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly threads: Threads,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    inbox: Inbox<Tx>,
  ) {
    inbox.on(
      CAPITAL_SHARD_ASSIGNED,
      async (tx, events) => {
        for (const { data } of events) await this.work(tx, await readCapitalRun(tx, data.runId), data.shard);
      },
      { batchSize: 1 },
    );
  }

  /** A figure that left a policy out would mislead, so a policy that cannot be projected fails the run. */
  private async work(tx: Tx, run: CapitalRow, shard: number): Promise<void> {
    await lock(tx, `capital shard ${run.serial}/${shard}`);
    const where = { run: run.serial, shard };
    const range = await tx.capitalShard.findUnique({ where: { run_shard: where }, omit: { vectors: true } });
    if (range?.totals !== null) return;
    try {
      const book = await readCapitalBook(tx, this.catalogue, run, range);
      const vectors = storedVectors(await this.project(tx, termsOfRun(run), book));
      // The row lock taken here lets exactly one shard find that it is the last.
      const [progress] = await tx.capitalRun.updateManyAndReturn({
        where: { serial: run.serial, status: 'running' },
        data: { shardsDone: { increment: 1 } },
        select: { shardsDone: true },
      });
      await tx.capitalShard.updateMany({ where, data: { totals: book.sums, vectors } });
      if (progress?.shardsDone !== run.shardsTotal) return;
      const results = await WholeBook.results(tx, this.threads, run);
      await endRun(tx, this.outbox, run, { ...results, status: 'completed', finishedAt: this.clock.now() });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RangeError)) throw error;
      await endRun(tx, this.outbox, run, {
        status: 'failed',
        failure: error.message,
        finishedAt: this.clock.now(),
      });
    }
  }

  private async project(
    tx: Tx,
    terms: RunTerms,
    { guaranteed, rateSensitive: policies }: CapitalBook,
  ): Promise<Vectors<Float64Array[]>> {
    const vectors: Vectors<Float64Array[]> = { surplus: [], living: [], outgo: [], cashValues: [] };
    if (guaranteed.length > 0) {
      const book = packBook(guaranteed, projectionTermsOf(terms));
      const { blocks, block } = fundScenarios(tx, terms, book.months);
      for await (const { surplus, living } of this.threads.run('gainsOf', blocks, async (index) => ({
        book,
        block: await block(index),
      }))) {
        vectors.surplus.push(surplus);
        vectors.living.push(living);
      }
    }
    const test = terms.interestTest;
    if (test && policies.length > 0) {
      const { blocks, block } = rateScenarios(tx, terms, test, longestRateTerm(policies));
      for await (const { outgo, cashValues } of this.threads.run('liabilitiesOf', blocks, async (index) => ({
        policies,
        lapses: test.lapse,
        block: await block(index),
      }))) {
        vectors.outgo.push(outgo);
        vectors.cashValues.push(cashValues);
      }
    }
    return vectors;
  }
}
