import { Injectable, type StreamableFile } from '@nestjs/common';
import { lastDayOf } from '#actuarial';
import type {
  Page,
  PageQuery,
  ReserveExplanation,
  ResultsQuery,
  ValuationAnalysis,
  ValuationException,
  ValuedPoliciesQuery,
  ValuedPolicy,
} from '#contracts';
import type { Language } from '#errors';
import { Database, Problem, download, found, pageOf } from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { HAS_RESULTS, type Run, analysisOfRun, basisOfRun, readRun } from '../runs/run-record.ts';
import { Valuers } from '../runs/valuers.ts';
import { explainReserve } from './explanation.ts';
import { reportSheets } from './report.ts';
import { readExceptions, readValued, resultsSheet } from './stored-results.ts';

/** What a finished valuation has to show. */
@Injectable()
export class Results {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly valuers: Valuers,
  ) {}

  async download(id: string, query: ResultsQuery, language: Language): Promise<StreamableFile> {
    const { serial, month } = await this.finished(id);
    return download(
      `valuation-${month}`,
      query,
      resultsSheet(this.database.client, serial, query.by, language),
    );
  }

  async policies(id: string, query: ValuedPoliciesQuery): Promise<Page<ValuedPolicy>> {
    const { serial } = await this.finished(id);
    return pageOf(
      await readValued(this.database.client, serial, query),
      query.limit,
      (last) => last.policyNumber,
    );
  }

  async explain(id: string, number: string): Promise<ReserveExplanation> {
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

  async analysis(id: string): Promise<ValuationAnalysis> {
    return found(analysisOfRun(await this.finished(id)), {
      code: 'what-if-without-movement',
    });
  }

  async report(id: string, language: Language): Promise<StreamableFile> {
    const { client } = this.database;
    const run = await this.finished(id);
    const { standardRates } = await this.valuers.of(client, run);
    return download(
      `report-${run.month}`,
      { format: 'xlsx' },
      reportSheets(
        client,
        run,
        (await basisOfRun(client, run)).content,
        standardRates.changesTo(lastDayOf(run.month)),
        language,
      ),
    );
  }

  async exceptions(
    id: string,
    { cursor, limit }: PageQuery,
    language: Language,
  ): Promise<Page<ValuationException>> {
    const { client } = this.database;
    return pageOf(
      await readExceptions(client, (await readRun(client, id)).serial, cursor, limit, language),
      limit,
      (last) => last.policyNumber,
    );
  }

  private async finished(id: string): Promise<Run> {
    const run = await readRun(this.database.client, id);
    if (!HAS_RESULTS.includes(run.status))
      throw new Problem('conflict', { code: 'valuation-without-results', status: run.status });
    return run;
  }
}
