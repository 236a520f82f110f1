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
import { type Caller, Route, Who, Write, type WriteRequest } from '#platform';
import { Listings } from './listings.ts';

@ApiTags('settlement')
@Controller('v1/listings')
export class ListingsController {
  constructor(private readonly listings: Listings) {}

  @Route('GET', '', {
    summary: 'List the sales that you may bid in, or have',
    access: ['bidder'],
    returns: page(listing),
  })
  list(@Query({ schema: pageQuery }) query: PageQuery, @Who() caller: Caller): Promise<Page<Listing>> {
    return this.listings.list(query, caller);
  }

  @Route('GET', ':id', { summary: 'Read a listing, with your own bid', access: ['bidder'], returns: listing })
  read(@Param('id', { schema: identifier }) id: string, @Who() caller: Caller): Promise<Listing> {
    return this.listings.read(id, caller);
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
    return this.listings.bid(id, request, write);
  }

  @Route('POST', ':id/withdrawal', { summary: 'Withdraw your bid', access: ['bidder'], returns: listing })
  withdraw(@Param('id', { schema: identifier }) id: string, @Write() write: WriteRequest): Promise<Listing> {
    return this.listings.withdraw(id, write);
  }
}
