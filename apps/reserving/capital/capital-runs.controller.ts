import { randomUUID } from 'node:crypto';
import { Body, Controller, Inject, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  CAPITAL_SHARD_ASSIGNED,
  type CapitalDistribution,
  type CapitalRequest,
  type CapitalRun,
  type ExportQuery,
  type Page,
  type ScenarioResult,
  type ValuationsQuery,
  capitalDistribution,
  capitalRequest,
  capitalRun,
  exportQuery,
  page,
  uuid,
  valuationsQuery,
} from '#contracts';
import { Refusal } from '#errors';
import { Outbox } from '#messaging';
import {
  Clock,
  Database,
  Problem,
  Route,
  SETTINGS,
  STAFF,
  type Settings,
  Write,
  type WriteRequest,
  download,
  found,
  once,
  originOf,
  pageOf,
  sheetOf,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import { HAS_RESULTS, readRun, totalsOf } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';
import { planShards } from './capital-book.ts';
import { WITH_VALUATION, capitalRunOf, endRun, readCapitalRun, termsOfRun } from './capital-runs.ts';
import { distributionOf } from './distribution.ts';
import { fixTerms } from './terms.ts';

@ApiTags('reserving')
@Controller('v1/capital-runs')
export class CapitalRunsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  @Route('POST', '', {
    summary: "Start a stochastic projection of a valuation's policies",
    access: ['actuary'],
    status: 202,
    returns: capitalRun,
  })
  async start(
    @Body({ schema: capitalRequest }) request: CapitalRequest,
    @Write() write: WriteRequest,
  ): Promise<CapitalRun> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const valued = await readRun(tx, request.valuation);
      if (!HAS_RESULTS.includes(valued.status) || valued.exceptions > 0)
        throw new Refusal(
          'whole-valuation',
          'Capital needs a valuation that has completed with no exceptions.',
        );
      if (!totalsOf(valued).some(({ currency }) => currency === request.currency))
        throw new Refusal(
          'policies-to-project',
          `The book of ${valued.month} has no policy in ${request.currency}.`,
        );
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
      if (shardsTotal === 0)
        throw new Refusal(
          'policies-to-project',
          `The book of ${valued.month} has no annuities or single-premium policies.`,
        );
      await this.outbox.publish(
        tx,
        write,
        CAPITAL_SHARD_ASSIGNED,
        Array.from({ length: shardsTotal }, (_, shard) => ({ runId: id, shard })),
      );
      return capitalRunOf(
        await tx.capitalRun.update({ where: { serial }, data: { shardsTotal }, ...WITH_VALUATION }),
      );
    });
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a capital run',
    access: ['actuary'],
    returns: capitalRun,
  })
  cancel(@Param('id', { schema: uuid }) id: string, @Write() write: WriteRequest): Promise<CapitalRun> {
    return once(this.database, write, async (tx) => {
      await endRun(tx, this.outbox, await readCapitalRun(tx, id), {
        status: 'cancelled',
        failure: `Cancelled by ${write.actor}.`,
        finishedAt: this.clock.now(),
      });
      const run = await readCapitalRun(tx, id);
      if (run.status !== 'cancelled')
        throw new Problem('conflict', `The run has ${run.status}, so it cannot be cancelled.`);
      return capitalRunOf(run);
    });
  }

  @Route('GET', '', { summary: 'List capital runs, latest first', access: STAFF, returns: page(capitalRun) })
  async list(
    @Query({ schema: valuationsQuery }) { month, cursor, limit }: ValuationsQuery,
  ): Promise<Page<CapitalRun>> {
    const runs = await this.database.client.capitalRun.findMany({
      where: { valued: { month }, serial: { lt: cursor } },
      orderBy: { serial: 'desc' },
      take: limit,
      ...WITH_VALUATION,
    });
    return { ...pageOf(runs, limit, ({ serial }) => serial), items: runs.map(capitalRunOf) };
  }

  @Route('GET', ':id', {
    summary: 'Read the progress and figures of a capital run',
    access: STAFF,
    returns: capitalRun,
  })
  async read(@Param('id', { schema: uuid }) id: string): Promise<CapitalRun> {
    return capitalRunOf(await readCapitalRun(this.database.client, id));
  }

  @Route('GET', ':id/scenarios', {
    summary: "Download each scenario's requirement",
    access: STAFF,
    returns: 'file',
  })
  async scenarios(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
    const results = await this.resultsOf(id);
    const columns = {
      scenario: 'number',
      requirement: 'number',
      deficiency: 'number',
      worstYear: 'number',
    } as const;
    return download('scenarios', query, sheetOf('Scenarios', columns, [results]));
  }

  @Route('GET', ':id/distribution', {
    summary: "Read the distribution of the scenarios' requirements, and its tail",
    access: STAFF,
    returns: capitalDistribution,
  })
  async distribution(@Param('id', { schema: uuid }) id: string): Promise<CapitalDistribution> {
    const { cteLevel, currency } = termsOfRun(await readCapitalRun(this.database.client, id));
    return distributionOf(await this.resultsOf(id), cteLevel, currency);
  }

  private async resultsOf(id: string): Promise<ScenarioResult[]> {
    const { status, scenarioResults } = found(
      await this.database.client.capitalRun.findUnique({ where: { id } }),
      `capital run ${id}`,
    );
    if (status !== 'completed')
      throw new Problem('conflict', `The run's status is ${status}, so it has no results.`);
    return scenarioResults as ScenarioResult[];
  }
}
