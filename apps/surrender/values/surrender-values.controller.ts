import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Alternatives,
  type QuoteQuery,
  type SurrenderValue,
  type SurrenderValueQuery,
  type ValueHistory,
  type ValueSchedule,
  alternatives,
  policyNumber,
  quoteQuery,
  surrenderValue,
  surrenderValueQuery,
  valueHistory,
  valueSchedule,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { Quoter } from './quoter.ts';

@ApiTags('surrender')
@Controller('v1/surrender-values/:policyNumber')
export class SurrenderValuesController {
  constructor(private readonly quoter: Quoter) {}

  @Route('GET', '', {
    summary: 'Quote a full or partial surrender on a date',
    access: STAFF,
    returns: surrenderValue,
  })
  quote(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: surrenderValueQuery }) query: SurrenderValueQuery,
    @AcceptLanguage() language: Language,
  ): Promise<SurrenderValue> {
    return this.quoter.value(number, query, language);
  }

  @Route('GET', 'alternatives', {
    summary: 'Quote the loan limit, paid-up sum and extended term',
    access: STAFF,
    returns: alternatives,
  })
  alternatives(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: quoteQuery }) query: QuoteQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Alternatives> {
    return this.quoter.alternatives(number, query, language);
  }

  @Route('GET', 'schedule', {
    summary: 'List future surrender values',
    access: STAFF,
    returns: valueSchedule,
  })
  schedule(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: quoteQuery }) query: QuoteQuery,
    @AcceptLanguage() language: Language,
  ): Promise<ValueSchedule> {
    return this.quoter.schedule(number, query, language);
  }

  @Route('GET', 'history', {
    summary: "List premiums paid, cash value and reserve over a policy's life",
    access: STAFF,
    returns: valueHistory,
  })
  history(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: quoteQuery }) query: QuoteQuery,
  ): Promise<ValueHistory> {
    return this.quoter.history(number, query);
  }
}
