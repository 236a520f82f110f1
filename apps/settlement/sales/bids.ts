import type { CalendarDate } from '#actuarial';
import type { Bid, Floor } from '#contracts';
import { Refusal } from '#errors';
import type { Bid as BidRow } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { checkFloor } from '../jurisdictions/rules.ts';
import type { SaleRecord } from './sale-record.ts';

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

export const biddingClosed = (): Refusal => new Refusal({ code: 'bidding-open' });

export function requireFloor(floor: Floor | undefined, sellerPrice: string): void {
  if (!floor) throw biddingClosed();
  checkFloor(floor, sellerPrice);
}
