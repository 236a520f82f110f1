import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AcceptanceRequest,
  type BindingQuote,
  type BindingQuoteRequest,
  type Recalculation,
  type WaitQuery,
  acceptanceRequest,
  bindingQuote,
  bindingQuoteRequest,
  recalculation,
  uuid,
  waitQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { BindingQuotes } from './binding-quotes.ts';

@ApiTags('surrender')
@Controller('v1/surrender-quotes')
export class BindingQuotesController {
  constructor(private readonly quotes: BindingQuotes) {}

  @Route('POST', '', {
    summary: "Make a binding quote of today's value",
    access: ['operator'],
    status: 201,
    returns: bindingQuote,
  })
  bind(
    @Body({ schema: bindingQuoteRequest }) request: BindingQuoteRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<BindingQuote> {
    return this.quotes.bind(request, write, language);
  }

  @Route('POST', ':id/acceptance', {
    summary: 'Accept a quote, which ends in one payout or a refusal',
    access: ['operator'],
    status: 202,
    returns: bindingQuote,
  })
  accept(
    @Param('id', { schema: uuid }) id: string,
    @Body({ schema: acceptanceRequest }) request: AcceptanceRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<BindingQuote> {
    return this.quotes.accept(id, request, write, language);
  }

  @Route('GET', ':id', {
    summary: 'Read a quote, or wait for the outcome of accepting it',
    access: STAFF,
    returns: bindingQuote,
  })
  read(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: waitQuery }) query: WaitQuery,
    @AcceptLanguage() language: Language,
  ): Promise<BindingQuote> {
    return this.quotes.read(id, query, language);
  }

  @Route('GET', ':id/recalculation', {
    summary: 'Work a stored quote out again from the versions that it names',
    access: STAFF,
    returns: recalculation,
  })
  recalculate(
    @Param('id', { schema: uuid }) id: string,
    @AcceptLanguage() language: Language,
  ): Promise<Recalculation> {
    return this.quotes.recalculate(id, language);
  }
}
