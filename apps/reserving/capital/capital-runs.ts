import { randomUUID } from 'node:crypto';
import { Inject, Injectable, type StreamableFile } from '@nestjs/common';
import {
  CAPITAL_SHARD_ASSIGNED,
  type CapitalDistribution,
  type CapitalRequest,
  type CapitalRun,
  type ExportQuery,
  type Page,
  type ScenarioResult,
  type ValuationsQuery,
} from '#contracts';
import { type Language, Refusal, sentenceColumns } from '#errors';
import { Outbox } from '#messaging';
import {
  Clock,
  Database,
  Problem,
  SETTINGS,
  type Settings,
  type WriteRequest,
  download,
  found,
  once,
  originOf,
  pageOf,
  sheetOf,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { HAS_RESULTS, readRun, totalsOf } from '../runs/run-record.ts';
import { planShards } from './capital-book.ts';
import { WITH_VALUATION, capitalRunOf, endRun, readCapitalRun, termsOfRun } from './capital-record.ts';
import { distributionOf } from './distribution.ts';
import { fixTerms } from './terms.ts';

@Injectable()
export class CapitalRuns {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async start(request: CapitalRequest, write: WriteRequest, language: Language): Promise<CapitalRun> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const valued = await readRun(tx, request.valuation);
      if (!HAS_RESULTS.includes(valued.status) || valued.exceptions > 0)
        throw new Refusal({ code: 'whole-valuation' });
      if (!totalsOf(valued).some(({ currency }) => currency === request.currency))
        throw new Refusal({
          code: 'policies-to-project.currency',
          month: valued.month,
          currency: request.currency,
        });
      const terms: object = await fixTerms(tx, request, valued);
      const { serial, id } = await tx.capitalRun.create({
        data: {
          id: randomUUID(),
          valuation: valued.serial,
          terms,
          origin: originOf(write),
          requestedAt: this.clock.now(),
          status: 'running',
        },
      });
      const shardsTotal = await planShards(tx, serial, valued.serial, this.settings.HOKEN_SHARD_SIZE);
      if (shardsTotal === 0) throw new Refusal({ code: 'policies-to-project.kind', month: valued.month });
      await this.outbox.publish(
        tx,
        write,
        CAPITAL_SHARD_ASSIGNED,
        Array.from({ length: shardsTotal }, (_, shard) => ({ runId: id, shard })),
      );
      return capitalRunOf(
        await tx.capitalRun.update({ where: { serial }, data: { shardsTotal }, ...WITH_VALUATION }),
        language,
      );
    });
  }

  cancel(id: string, write: WriteRequest, language: Language): Promise<CapitalRun> {
    return once(this.database, write, async (tx) => {
      await endRun(tx, this.outbox, await readCapitalRun(tx, id), {
        status: 'cancelled',
        ...sentenceColumns('failure', { code: 'cancelled-by', user: write.actor }),
        finishedAt: this.clock.now(),
      });
      const run = await readCapitalRun(tx, id);
      if (run.status !== 'cancelled')
        throw new Problem('conflict', { code: 'capital-run-not-cancellable', status: run.status });
      return capitalRunOf(run, language);
    });
  }

  async list({ month, cursor, limit }: ValuationsQuery, language: Language): Promise<Page<CapitalRun>> {
    const runs = await this.database.client.capitalRun.findMany({
      where: { valued: { month }, serial: { lt: cursor } },
      orderBy: { serial: 'desc' },
      take: limit,
      ...WITH_VALUATION,
    });
    return {
      ...pageOf(runs, limit, ({ serial }) => serial),
      items: runs.map((run) => capitalRunOf(run, language)),
    };
  }

  async read(id: string, language: Language): Promise<CapitalRun> {
    return capitalRunOf(await readCapitalRun(this.database.client, id), language);
  }

  async downloadScenarios(id: string, query: ExportQuery): Promise<StreamableFile> {
    const results = await this.resultsOf(id);
    const columns = {
      scenario: 'number',
      requirement: 'number',
      deficiency: 'number',
      worstYear: 'number',
    } as const;
    return download('scenarios', query, sheetOf('Scenarios', columns, [results]));
  }

  async distribution(id: string): Promise<CapitalDistribution> {
    const { cteLevel, currency } = termsOfRun(await readCapitalRun(this.database.client, id));
    return distributionOf(await this.resultsOf(id), cteLevel, currency);
  }

  private async resultsOf(id: string): Promise<ScenarioResult[]> {
    const { status, scenarioResults } = found(
      await this.database.client.capitalRun.findUnique({ where: { id } }),
      { code: 'capital-run-not-found', id },
    );
    if (status !== 'completed')
      throw new Problem('conflict', { code: 'capital-run-without-results', status });
    return scenarioResults as ScenarioResult[];
  }
}
