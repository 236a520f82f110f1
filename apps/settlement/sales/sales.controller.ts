import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type OnDate,
  type Page,
  type Sale,
  type SaleAcceptance,
  type SaleRequest,
  type SerialPageQuery,
  identifier,
  onDate,
  page,
  sale,
  saleAcceptance,
  saleRequest,
  serialPageQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, type Caller, Route, STAFF, Who, Write, type WriteRequest } from '#platform';
import { Sales } from './sales.ts';

@ApiTags('settlement')
@Controller('v1/sales')
export class SalesController {
  constructor(private readonly sales: Sales) {}

  @Route('POST', '', {
    summary: 'Check that a policy may be sold, and open the bidding',
    access: ['operator'],
    status: 201,
    returns: sale,
  })
  open(
    @Body({ schema: saleRequest }) request: SaleRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Sale> {
    return this.sales.open(request, write, language);
  }

  @Route('GET', '', {
    summary: 'List sales, latest first. A seller sees their own',
    access: [...STAFF, 'seller'],
    returns: page(sale),
  })
  list(
    @Query({ schema: serialPageQuery }) query: SerialPageQuery,
    @Who() caller: Caller,
    @AcceptLanguage() language: Language,
  ): Promise<Page<Sale>> {
    return this.sales.list(query, caller, language);
  }

  @Route('GET', ':id', {
    summary: 'Read a sale: its bids beside fair value, surrender and paid-up',
    access: [...STAFF, 'seller'],
    returns: sale,
  })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Who() caller: Caller,
    @AcceptLanguage() language: Language,
  ): Promise<Sale> {
    return this.sales.read(id, caller, language);
  }

  @Route('POST', ':id/acceptance', {
    summary: 'Accept the best bid',
    access: ['seller', 'operator'],
    returns: sale,
  })
  accept(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: saleAcceptance }) request: SaleAcceptance,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Sale> {
    return this.sales.accept(id, request, caller, write, language);
  }

  @Route('POST', ':id/refusal', {
    summary: 'Decline every bid, or take the policy off sale',
    access: ['seller', 'operator'],
    returns: sale,
  })
  decline(
    @Param('id', { schema: identifier }) id: string,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Sale> {
    return this.sales.decline(id, caller, write, language);
  }

  @Route('POST', ':id/payment', {
    summary: "Record the seller's receipt of the price",
    access: ['operator'],
    returns: sale,
  })
  pay(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: onDate }) request: OnDate,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Sale> {
    return this.sales.pay(id, request, caller, write, language);
  }

  @Route('POST', ':id/rescission', {
    summary: 'Rescind the sale, and take the policy back',
    access: ['seller', 'operator'],
    returns: sale,
  })
  rescind(
    @Param('id', { schema: identifier }) id: string,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Sale> {
    return this.sales.rescind(id, caller, write, language);
  }
}
