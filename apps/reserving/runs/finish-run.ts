import { type ControlTotals, type ProductTotals, VALUATION_FINISHED } from '#contracts';
import { sentenceColumns } from '#errors';
import type { Outbox } from '#messaging';
import type { Clock, Origin } from '#platform';
import { addChecksums } from '#replicas';
import { type Tally, analysisOf } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { RELATIONS, type Run, valuationOf } from './run-record.ts';
import { totalsByProduct } from './totals.ts';

/** Adds the shards up, and proves once more that what they read is the book that was closed. */
export async function finishRun(tx: Tx, run: Run, outbox: Outbox, clock: Clock): Promise<void> {
  const shards = await tx.valuationShard.findMany({ where: { valuation: run.serial } });
  const closed = run.period.controlTotals as ControlTotals;
  const checksum = addChecksums(shards.map((shard) => BigInt(`0x${String(shard.checksum)}`)));
  const outcome =
    checksum === closed.checksum && run.valued + run.exceptions === closed.inForce
      ? {
          status: 'completed',
          totals: totalsByProduct(shards.flatMap((shard) => shard.totals as ProductTotals[])),
          analysis: run.whatIf === null ? analysisOf(shards.map(({ tally }) => tally as Tally)) : undefined,
        }
      : {
          status: 'failed',
          ...sentenceColumns('failure', { code: 'versions-after-close', month: run.month }),
        };
  const finished = await tx.valuation.update({
    where: { serial: run.serial },
    data: { ...outcome, finishedAt: clock.now() },
    include: RELATIONS,
  });
  await outbox.publish(tx, run.origin as Origin, VALUATION_FINISHED, [valuationOf(finished, 'en')]);
}
