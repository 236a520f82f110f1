import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type ExportQuery,
  type Page,
  type PageQuery,
  type ReserveExplanation,
  type ValuationAnalysis,
  type ValuationException,
  type ValuedPoliciesQuery,
  type ValuedPolicy,
  exportQuery,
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
import { Database, Problem, Route, STAFF, download, found, pageOf } from '#platform';
import { CatalogueReplica } from '#replicas';
import { Valuers } from '../runs/valuers.ts';
import { HAS_RESULTS, type Run, basisOfRun, readRun } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';
import { explainReserve } from './explanation.ts';
import { reportSheets } from './report.ts';
import { readExceptions, readValued, resultsSheet } from './results.ts';

@ApiTags('reserving')
@Controller('v1/valuations/:id')
export class ResultsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly valuers: Valuers,
  ) {}

  @Route('GET', 'results', { summary: 'Download the result for each policy', access: STAFF, returns: 'file' })
  async results(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
    const { serial, month } = await this.finished(id);
    return download(`valuation-${month}`, query, resultsSheet(this.database.client, serial));
  }

  @Route('GET', 'policies', {
    summary: 'List the policies that were valued',
    access: STAFF,
    returns: page(valuedPolicy),
  })
  async policies(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: valuedPoliciesQuery }) query: ValuedPoliciesQuery,
  ): Promise<Page<ValuedPolicy>> {
    const { serial } = await this.finished(id);
    return pageOf(
      await readValued(this.database.client, serial, query),
      query.limit,
      (last) => last.policyNumber,
    );
  }

  @Route('GET', 'results/:policyNumber', {
    summary: "Explain one policy's reserve",
    access: STAFF,
    returns: reserveExplanation,
  })
  async explain(
    @Param('id', { schema: uuid }) id: string,
    @Param('policyNumber', { schema: policyNumber }) number: string,
  ): Promise<ReserveExplanation> {
    const { client } = this.database;
    const run = await this.finished(id);
    return explainReserve(
      client,
      run,
      number,
      await this.valuers.of(client, run),
      this.catalogue.loader(client, Number(run.cataloguePosition)),
    );
  }

  @Route('GET', 'analysis', {
    summary: 'Read the movement from the month before, and the experience',
    access: STAFF,
    returns: valuationAnalysis,
  })
  async analysis(@Param('id', { schema: uuid }) id: string): Promise<ValuationAnalysis> {
    return found((await this.finished(id)).analysis as ValuationAnalysis | null, 'movement in a what-if');
  }

  @Route('GET', 'report', { summary: 'Download the XLSX report', access: STAFF, returns: 'file' })
  async report(@Param('id', { schema: uuid }) id: string): Promise<StreamableFile> {
    const { client } = this.database;
    const run = await this.finished(id);
    return download(
      `report-${run.month}`,
      { format: 'xlsx' },
      reportSheets(client, run, (await basisOfRun(client, run)).content),
    );
  }

  @Route('GET', 'exceptions', {
    summary: 'List the policies that could not be valued',
    access: STAFF,
    returns: page(valuationException),
  })
  async exceptions(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: pageQuery }) { cursor, limit }: PageQuery,
  ): Promise<Page<ValuationException>> {
    const { client } = this.database;
    return pageOf(
      await readExceptions(client, (await readRun(client, id)).serial, cursor, limit),
      limit,
      (last) => last.policyNumber,
    );
  }

  private async finished(id: string): Promise<Run> {
    const run = await readRun(this.database.client, id);
    if (!HAS_RESULTS.includes(run.status))
      throw new Problem('conflict', `Only a completed valuation has results, and this one is ${run.status}.`);
    return run;
  }
}
