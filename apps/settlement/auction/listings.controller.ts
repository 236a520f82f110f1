import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type BidRequest,
  type Listing,
  type Page,
  type PageQuery,
  bidRequest,
  identifier,
  listing,
  page,
  pageQuery,
} from '#contracts';
import {
  type Caller,
  Clock,
  Database,
  Problem,
  Route,
  Who,
  Write,
  type WriteRequest,
  found,
  once,
  pageOf,
} from '#platform';
import { licensedName } from '../rules/registers.ts';
import { priceStructure } from '../rules/rules.ts';
import { readSale } from '../sales/sale-record.ts';
import { SaleViews } from '../sales/sale-views.ts';
import type { Tx } from '../tx.ts';
import { holdOpen, placeBid, requireFloor } from './bids.ts';

@ApiTags('settlement')
@Controller('v1/listings')
export class ListingsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly views: SaleViews,
    private readonly clock: Clock,
  ) {}

  @Route('GET', '', {
    summary: 'List the sales that you may bid in, or have',
    access: ['bidder'],
    returns: page(listing),
  })
  async list(
    @Query({ schema: pageQuery }) { cursor = '', limit }: PageQuery,
    @Who() { subject }: Caller,
  ): Promise<Page<Listing>> {
    const { client } = this.database;
    const listings: Listing[] = [];
    for (const id of await this.visible(subject, { after: cursor, limit }))
      listings.push(await this.views.forBidder(client, await readSale(client, id), subject));
    return pageOf(listings, limit, ({ id }) => id);
  }

  @Route('GET', ':id', { summary: 'Read a listing, with your own bid', access: ['bidder'], returns: listing })
  async read(@Param('id', { schema: identifier }) id: string, @Who() { subject }: Caller): Promise<Listing> {
    const { client } = this.database;
    found((await this.visible(subject, { only: id })).at(0), `listing ${id} that you may see`);
    return this.views.forBidder(client, await readSale(client, id), subject);
  }

  @Route('POST', ':id/bid', {
    summary: 'Place or replace your sealed bid',
    access: ['bidder'],
    status: 201,
    returns: listing,
  })
  bid(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: bidRequest }) request: BidRequest,
    @Write() write: WriteRequest,
  ): Promise<Listing> {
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

  @Route('POST', ':id/withdrawal', { summary: 'Withdraw your bid', access: ['bidder'], returns: listing })
  withdraw(@Param('id', { schema: identifier }) id: string, @Write() write: WriteRequest): Promise<Listing> {
    return once(this.database, write, async (tx) => {
      const sale = await holdOpen(tx, id);
      const { count } = await tx.bid.deleteMany({ where: { saleId: id, bidder: write.actor } });
      if (count === 0) throw new Problem('not-found', `You have no bid in ${id}.`);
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
