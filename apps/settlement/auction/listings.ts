import { Injectable } from '@nestjs/common';
import type { BidRequest, Listing, Page, PageQuery } from '#contracts';
import { type Caller, Clock, Database, Problem, type WriteRequest, found, once, pageOf } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { licensedName } from '../jurisdictions/registers.ts';
import { priceStructure } from '../jurisdictions/rules.ts';
import { requireFloor } from '../sales/bids.ts';
import { readSale } from '../sales/sale-record.ts';
import { SaleViews } from '../sales/sale-views.ts';
import { holdOpen, placeBid } from './place-bid.ts';

/** What a bidder can see and do. */
@Injectable()
export class Listings {
  constructor(
    private readonly database: Database<Tx>,
    private readonly views: SaleViews,
    private readonly clock: Clock,
  ) {}

  async list({ cursor = '', limit }: PageQuery, { subject }: Caller): Promise<Page<Listing>> {
    const { client } = this.database;
    const listings: Listing[] = [];
    for (const id of await this.visible(subject, { after: cursor, limit }))
      listings.push(await this.views.forBidder(client, await readSale(client, id), subject));
    return pageOf(listings, limit, ({ id }) => id);
  }

  async read(id: string, { subject }: Caller): Promise<Listing> {
    const { client } = this.database;
    found((await this.visible(subject, { only: id })).at(0), { code: 'listing-not-found', id });
    return this.views.forBidder(client, await readSale(client, id), subject);
  }

  bid(id: string, request: BidRequest, write: WriteRequest): Promise<Listing> {
    return once(this.database, write, async (tx) => {
      const sale = await holdOpen(tx, id);
      const { rules, offering } = sale.terms;
      const name = await licensedName(tx, rules, 'provider', write.actor, this.clock.today());
      const structure = priceStructure(rules, offering, request);
      requireFloor(await this.views.floorOf(tx, sale), structure.sellerPrice);
      await placeBid(tx, sale, write.actor, name, structure);
      return this.views.forBidder(tx, sale, write.actor);
    });
  }

  withdraw(id: string, write: WriteRequest): Promise<Listing> {
    return once(this.database, write, async (tx) => {
      const sale = await holdOpen(tx, id);
      const { count } = await tx.bid.deleteMany({ where: { saleId: id, bidder: write.actor } });
      if (count === 0) throw new Problem('not-found', { code: 'bid-not-found', id });
      return this.views.forBidder(tx, sale, write.actor);
    });
  }

  /** A listing has medical facts in it, so it is shown only to those who could bid, or did. */
  private async visible(
    bidder: string,
    { only, after = '', limit = 1 }: { only?: string; after?: string; limit?: number },
  ): Promise<string[]> {
    const rows = await this.database.client.$queryRaw<{ id: string }[]>`
      SELECT id FROM sales
      WHERE id > ${after} AND id = coalesce(${only}, id) AND (
        EXISTS (SELECT FROM bids WHERE sale_id = sales.id AND bidder = ${bidder})
        OR status = 'bidding' AND clock_timestamp() < closes_at AND (
          NOT terms::jsonb #> '{rules,licensed}' ? 'provider'
          OR EXISTS (SELECT FROM licences WHERE holder = ${bidder} AND kind = 'provider'
                       AND licences.jurisdiction = sales.jurisdiction AND expires_on >= ${this.clock.today()})))
      ORDER BY id LIMIT ${limit}`;
    return rows.map(({ id }) => id);
  }
}
