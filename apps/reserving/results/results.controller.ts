import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type ResultsQuery,
  type Page,
  type PageQuery,
  type ReserveExplanation,
  type ValuationAnalysis,
  type ValuationException,
  type ValuedPoliciesQuery,
  type ValuedPolicy,
  resultsQuery,
  page,
  pageQuery,
  policyNumber,
  reserveExplanation,
  uuid,
  valuationAnalysis,
  valuationException,
  valuedPoliciesQuery,
  valuedPolicy,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { Results } from './results.ts';

@ApiTags('reserving')
@Controller('v1/valuations/:id')
export class ResultsController {
  constructor(private readonly valuationResults: Results) {}

  @Route('GET', 'results', { summary: 'Download the result for each policy', access: STAFF, returns: 'file' })
  results(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: resultsQuery }) query: ResultsQuery,
    @AcceptLanguage() language: Language,
  ): Promise<StreamableFile> {
    return this.valuationResults.download(id, query, language);
  }

  @Route('GET', 'policies', {
    summary: 'List the policies that were valued',
    access: STAFF,
    returns: page(valuedPolicy),
  })
  policies(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: valuedPoliciesQuery }) query: ValuedPoliciesQuery,
  ): Promise<Page<ValuedPolicy>> {
    return this.valuationResults.policies(id, query);
  }

  @Route('GET', 'results/:policyNumber', {
    summary: "Explain one policy's reserve",
    access: STAFF,
    returns: reserveExplanation,
  })
  explain(
    @Param('id', { schema: uuid }) id: string,
    @Param('policyNumber', { schema: policyNumber }) number: string,
  ): Promise<ReserveExplanation> {
    return this.valuationResults.explain(id, number);
  }

  @Route('GET', 'analysis', {
    summary: 'Read the movement from the month before, and the experience',
    access: STAFF,
    returns: valuationAnalysis,
  })
  analysis(@Param('id', { schema: uuid }) id: string): Promise<ValuationAnalysis> {
    return this.valuationResults.analysis(id);
  }

  @Route('GET', 'report', { summary: 'Download the XLSX report', access: STAFF, returns: 'file' })
  report(
    @Param('id', { schema: uuid }) id: string,
    @AcceptLanguage() language: Language,
  ): Promise<StreamableFile> {
    return this.valuationResults.report(id, language);
  }

  @Route('GET', 'exceptions', {
    summary: 'List the policies that could not be valued',
    access: STAFF,
    returns: page(valuationException),
  })
  exceptions(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: pageQuery }) query: PageQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<ValuationException>> {
    return this.valuationResults.exceptions(id, query, language);
  }
}
