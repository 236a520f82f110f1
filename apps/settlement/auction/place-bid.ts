import { randomUUID } from 'node:crypto';
import type { Bid } from '#contracts';
import { lockShared } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { biddingClosed } from '../sales/bids.ts';
import { type SaleRecord, isBeforeDeadline, readSale, saleLock } from '../sales/sale-record.ts';

/** Holds the sale open until `tx` ends, so the close cannot fall between this check and the bid. */
export async function holdOpen(tx: Tx, id: string): Promise<SaleRecord> {
  await lockShared(tx, saleLock(id));
  const sale = await readSale(tx, id);
  if (sale.status !== 'bidding' || !(await isBeforeDeadline(tx, sale))) throw biddingClosed();
  return sale;
}

/** One reading of the clock both stamps the bid and tests it against the deadline. */
export async function placeBid(
  tx: Tx,
  { id }: SaleRecord,
  bidder: string,
  bidderName: string,
  structure: Omit<Bid, 'placedAt'>,
): Promise<void> {
  const placed = await tx.$executeRaw`
    WITH moment AS MATERIALIZED (SELECT clock_timestamp() AS placed_at)
    INSERT INTO bids (id, sale_id, bidder, bidder_name, seller_price, structure, placed_at)
    SELECT ${randomUUID()}::uuid, id, ${bidder}, ${bidderName}, ${structure.sellerPrice}::text::numeric, ${JSON.stringify(structure)}::json, placed_at
    FROM sales, moment WHERE id = ${id} AND placed_at < closes_at
    ON CONFLICT (sale_id, bidder) DO UPDATE
      SET id = excluded.id, seller_price = excluded.seller_price, structure = excluded.structure, placed_at = excluded.placed_at`;
  if (placed === 0) throw biddingClosed();
}
