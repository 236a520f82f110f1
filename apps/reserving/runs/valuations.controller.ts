import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Page,
  type Valuation,
  type ValuationRequest,
  type ValuationsQuery,
  page,
  uuid,
  valuation,
  valuationRequest,
  valuationsQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { Valuations } from './valuations.ts';

@ApiTags('reserving')
@Controller('v1/valuations')
export class ValuationsController {
  constructor(private readonly valuations: Valuations) {}

  @Route('POST', '', {
    summary: 'Start another valuation of a closed month',
    access: ['actuary'],
    status: 202,
    returns: valuation,
  })
  start(
    @Body({ schema: valuationRequest }) request: ValuationRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Valuation> {
    return this.valuations.start(request, write, language);
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a valuation that is waiting or running',
    access: ['actuary'],
    returns: valuation,
  })
  cancel(
    @Param('id', { schema: uuid }) id: string,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Valuation> {
    return this.valuations.cancel(id, write, language);
  }

  @Route('GET', '', { summary: 'List valuations, latest first', access: STAFF, returns: page(valuation) })
  list(
    @Query({ schema: valuationsQuery }) query: ValuationsQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<Valuation>> {
    return this.valuations.list(query, language);
  }

  @Route('GET', ':id', {
    summary: 'Read the progress and totals of a valuation',
    access: STAFF,
    returns: valuation,
  })
  read(@Param('id', { schema: uuid }) id: string, @AcceptLanguage() language: Language): Promise<Valuation> {
    return this.valuations.read(id, language);
  }
}
