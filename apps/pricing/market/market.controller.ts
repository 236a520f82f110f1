import { Body, Controller, Param, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type DayQuery,
  type MarketPublication,
  type Observation,
  type PriceScale,
  dayQuery,
  identifier,
  marketPublication,
  observation,
  priceImport,
  priceScale,
  yieldImport,
} from '#contracts';
import type { Language } from '#errors';
import { LIMITS } from '#intake';
import { AcceptLanguage, Route, STAFF, TakesUpload, Write, type WriteRequest, withUpload } from '#platform';
import { MarketData } from './market-data.ts';

@ApiTags('pricing')
@Controller('v1')
export class MarketController {
  constructor(private readonly market: MarketData) {}

  @Route('POST', 'yield-curves', {
    summary: 'Import yield curves, adding new days and correcting others',
    access: ['actuary', 'operator'],
    status: 201,
    returns: marketPublication,
  })
  @TakesUpload(yieldImport)
  importCurves(
    @Req() request: FastifyRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<MarketPublication> {
    return withUpload(
      { request, write },
      { schema: yieldImport, maxBytes: LIMITS.tableFileBytes },
      (upload, uploading) => this.market.importCurves(upload, uploading, language),
    );
  }

  @Route('POST', 'unit-prices', {
    summary: 'Import unit prices, adding new days and correcting others',
    access: ['actuary', 'operator'],
    status: 201,
    returns: marketPublication,
  })
  @TakesUpload(priceImport)
  importPrices(
    @Req() request: FastifyRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<MarketPublication> {
    return withUpload(
      { request, write },
      { schema: priceImport, maxBytes: LIMITS.tableFileBytes },
      (upload, uploading) => this.market.importPrices(upload, uploading, language),
    );
  }

  @Route('POST', 'unit-prices/:fund/scale', {
    summary: "Correct the number of units that a fund's prices are for, on every day",
    access: ['actuary', 'operator'],
    status: 201,
    returns: marketPublication,
  })
  rescale(
    @Param('fund', { schema: identifier }) fund: string,
    @Body({ schema: priceScale }) { per }: PriceScale,
    @Write() write: WriteRequest,
  ): Promise<MarketPublication> {
    return this.market.rescale(fund, per, write);
  }

  @Route('GET', 'yield-curves/:id', { summary: 'Read a yield curve', access: STAFF, returns: observation })
  curve(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: dayQuery }) query: DayQuery,
  ): Promise<Observation> {
    return this.market.read('yield-curve', id, query);
  }

  @Route('GET', 'unit-prices/:fund', {
    summary: "Read a fund's unit price",
    access: STAFF,
    returns: observation,
  })
  price(
    @Param('fund', { schema: identifier }) fund: string,
    @Query({ schema: dayQuery }) query: DayQuery,
  ): Promise<Observation> {
    return this.market.read('unit-price', fund, query);
  }
}
