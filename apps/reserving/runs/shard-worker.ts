import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type CalendarDate, InputError, formatAmounts, lastDayOf } from '#actuarial';
import { type CatalogueReader, CatalogueReplica, PolicyOnDate, addChecksums } from '#book';
import { type PolicyState, SHARD_ASSIGNED } from '#contracts';
import { Inbox, Outbox } from '#messaging';
import { Background, Clock, found, lock } from '#platform';
import { findBasis } from '../bases/bases.ts';
import { Valuer } from '../bases/valuer.ts';
import { type PolicyResult, storeResults } from '../results/results.ts';
import { totalsByProduct } from '../results/totals.ts';
import type { Tx } from '../tx.ts';
import { finishRun } from './finish-run.ts';
import { type Run, WITH_PERIOD, readRun } from './valuations.ts';

interface BookRow {
  policyNumber: string;
  version: number;
  checksum: bigint;
  /** Null once the policy has ended. */
  policy: PolicyState | null;
}

/** Values one shard at a time. Its results and its mark of being done commit together. */
@Injectable()
export class ShardWorker {
  private readonly valuers = new LRUCache<number, Valuer>({ max: 4 });

  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly background: Background,
    inbox: Inbox<Tx>,
  ) {
    inbox.on(
      SHARD_ASSIGNED,
      async (tx, events) => {
        for (const { data } of events)
          await this.valueShard(tx, await readRun(tx, data.valuationId), data.shard);
      },
      { batchSize: 1 },
    );
  }

  private async valueShard(tx: Tx, run: Run, shard: number): Promise<void> {
    const where = { valuation_shard: { valuation: run.serial, shard } };
    await lock(tx, `shard ${run.serial}/${shard}`);
    const range = await tx.valuationShard.findUniqueOrThrow({ where });
    if (range.checksum !== null) return;

    const book = await tx.$queryRaw<BookRow[]>`
      SELECT DISTINCT ON (policy_number) policy_number AS "policyNumber", version, checksum, CASE WHEN in_force THEN policy END AS policy
      FROM policy_versions
      WHERE policy_number BETWEEN ${range.firstPolicy} AND ${range.lastPolicy} AND accounting_month <= ${run.month}
      ORDER BY policy_number DESC, version DESC`;
    const valuer = await this.valuerOf(tx, run);
    const date = lastDayOf(run.month);
    const reader = this.catalogue.reader(tx, Number(run.cataloguePosition));
    const results: PolicyResult[] = [];
    for (const { policyNumber, version, policy } of book) {
      if (policy)
        results.push({
          policy: policyNumber,
          policyVersion: version,
          ...(await this.valuePolicy(reader, valuer, policy, date)),
        });
    }
    await storeResults(tx, run.serial, results);

    const valued = results.filter(({ exception }) => exception === undefined);
    const totals = totalsByProduct(valued.map((result) => ({ ...result, policies: 1 })));
    await tx.valuationShard.update({
      where,
      data: { checksum: addChecksums(book.map(({ checksum }) => checksum)), totals },
    });
    // The row lock taken here lets exactly one shard find that it is the last.
    const progress = await tx.valuation.update({
      where: { serial: run.serial },
      data: {
        shardsDone: { increment: 1 },
        valued: { increment: valued.length },
        exceptions: { increment: results.length - valued.length },
      },
      include: WITH_PERIOD,
    });
    this.background.log.debug({ valuationId: run.id, shard }, 'shard valued');
    if (progress.shardsDone === progress.shardsTotal) await finishRun(tx, progress, this.outbox, this.clock);
  }

  private async valuePolicy(
    reader: CatalogueReader,
    valuer: Valuer,
    policy: PolicyState,
    date: CalendarDate,
  ): Promise<Omit<PolicyResult, 'policy' | 'policyVersion'>> {
    const { product, currency, sumAssured, premium } = policy;
    const terms = { product: product.id, productVersion: product.version, currency, sumAssured, premium };
    try {
      return {
        ...terms,
        ...formatAmounts(
          await reader.run((catalogue) => valuer.value(new PolicyOnDate(policy, date, catalogue))),
          currency,
        ),
      };
    } catch (error) {
      if (error instanceof InputError || error instanceof RangeError)
        return { ...terms, exception: error.message };
      throw error;
    }
  }

  private async valuerOf(tx: Tx, { serial, basisId, basisVersion }: Run): Promise<Valuer> {
    let valuer = this.valuers.get(serial);
    if (!valuer) {
      const basis = found(await findBasis(tx, String(basisId), Number(basisVersion)), 'basis for this run');
      valuer = await Valuer.load(tx, basis.content);
      this.valuers.set(serial, valuer);
    }
    return valuer;
  }
}
