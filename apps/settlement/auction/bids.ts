import { randomUUID } from 'node:crypto';
import type { CalendarDate } from '#actuarial';
import type { Bid, Floor } from '#contracts';
import { Refusal } from '#errors';
import { lockShared } from '#platform';
import type { Bid as BidRow } from '../generated/client.ts';
import { checkFloor } from '../rules/rules.ts';
import { type SaleRecord, isBeforeDeadline, readSale, saleLock } from '../sales/sale-record.ts';
import type { Tx } from '../tx.ts';

export function bidOf({ structure, placedAt }: BidRow): Bid {
  return { ...(structure as Omit<Bid, 'placedAt'>), placedAt: placedAt.toISOString() };
}

/**
 * By what the seller receives, and the earliest first on a tie. A bid that is replaced counts from then.
 * While the seller is deciding, a bid whose licence has run out does not count.
 */
export async function rankedBids(
  tx: Tx,
  { id, status, terms: { rules } }: SaleRecord,
  today: CalendarDate,
): Promise<BidRow[]> {
  const bids = await tx.bid.findMany({
    where: { saleId: id },
    orderBy: [{ sellerPrice: 'desc' }, { placedAt: 'asc' }, { id: 'asc' }],
  });
  if (status !== 'deciding' || !rules.licensed.includes('provider')) return bids;
  const licences = await tx.licence.findMany({
    where: { kind: 'provider', jurisdiction: rules.id, expiresOn: { gte: today } },
  });
  return bids.filter(({ bidder }) => licences.some(({ holder }) => holder === bidder));
}

export async function winningBid(tx: Tx, { id: saleId, buyer }: SaleRecord): Promise<Bid> {
  return bidOf(
    await tx.bid.findUniqueOrThrow({ where: { saleId_bidder: { saleId, bidder: String(buyer) } } }),
  );
}

const closed = (): Refusal => new Refusal('bidding-open', 'The bidding has closed.');

/** Holds the sale open until `tx` ends, so the close cannot fall between this check and the bid. */
export async function holdOpen(tx: Tx, id: string): Promise<SaleRecord> {
  await lockShared(tx, saleLock(id));
  const sale = await readSale(tx, id);
  if (sale.status !== 'bidding' || !(await isBeforeDeadline(tx, sale))) throw closed();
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
  if (placed === 0) throw closed();
}

export function requireFloor(floor: Floor | undefined, sellerPrice: string): void {
  if (!floor) throw closed();
  checkFloor(floor, sellerPrice);
}
