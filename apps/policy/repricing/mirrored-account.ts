import { isInForce, sameJson } from '#contracts';
import { type CatalogueLoader, requireVersion } from '#replicas';
import { type Supplied, Timeline, needsOfRows, readAgain } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { addMarketReadings } from '../record/market-readings.ts';
import { extractEntry } from '../record/mirrored.ts';
import type { Entry, Head } from '../record/recorder.ts';

/** Has a mirrored policy's account value buy its units again, at the prices that have come since its extract. */
export async function repriceMirrored(
  tx: Tx,
  loader: CatalogueLoader,
  head: Head,
  supplied: Supplied,
): Promise<Entry[]> {
  const { policyNumber, version, policy, asOf } = head;
  // One that has ended has no account, and may have been ended by other means than its extract.
  if (!isInForce(policy.status)) {
    await tx.marketReading.deleteMany({ where: { policyNumber } });
    return [];
  }
  const known = { policy, supplied };
  const catalogue = await loader.load(needsOfRows([[{ product: policy.product.id }, known]], asOf));
  const read = readAgain(policyNumber, known, catalogue);
  const { importId } = (await requireVersion(tx, policyNumber, version)).transaction;
  const timeline = new Timeline(read.policy, asOf, catalogue);
  const entry = extractEntry(policyNumber, { ...read, previous: head }, timeline, {
    type: 'updated',
    importId,
  });

  await tx.marketReading.deleteMany({ where: { policyNumber } });
  if (!sameJson(read.policy, policy)) return [entry];
  // The present version stays, and now rests on these prices.
  await addMarketReadings(tx, [{ ...entry, previous: { version: version - 1 } }]);
  return [];
}
