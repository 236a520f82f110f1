import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type ExportQuery,
  type Page,
  type PageQuery,
  type ValuationException,
  exportQuery,
  page,
  pageQuery,
  uuid,
  valuationException,
} from '#contracts';
import { Database, Problem, Route, STAFF, download, pageOf } from '#platform';
import { readRun } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';
import { resultsSheet } from './results.ts';

@ApiTags('reserving')
@Controller('v1/valuations/:id')
export class ResultsController {
  constructor(private readonly database: Database<Tx>) {}

  @Route('GET', 'results', { summary: 'Download the result for each policy', access: STAFF, returns: 'file' })
  async results(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
    const { serial, month, status } = await readRun(this.database.client, id);
    if (status !== 'completed')
      throw new Problem('conflict', `Only a completed valuation has results, and this one is ${status}.`);
    return download(`valuation-${month}`, query, resultsSheet(this.database.client, serial));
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
    const { serial } = await readRun(this.database.client, id);
    const rows = await this.database.client.valuationResult.findMany({
      where: { valuation: serial, exception: { not: null }, policyNumber: { gt: cursor } },
      orderBy: { policyNumber: 'asc' },
      take: limit,
    });
    const exceptions = rows.map(({ policyNumber, policyVersion, exception }) => ({
      policyNumber,
      policyVersion,
      reason: exception ?? '',
    }));
    return pageOf(exceptions, limit, (last) => last.policyNumber);
  }
}
