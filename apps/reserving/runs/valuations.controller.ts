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
import {
  Clock,
  Database,
  Route,
  STAFF,
  Write,
  type WriteRequest,
  found,
  once,
  pageOf,
  waitBriefly,
} from '#platform';
import { findBasis } from '../bases/bases.ts';
import type { Tx } from '../tx.ts';
import { Planner } from './planner.ts';
import { WITH_PERIOD, createRun, readRun, valuationOf } from './valuations.ts';

@ApiTags('reserving')
@Controller('v1/valuations')
export class ValuationsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly planner: Planner,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Start another valuation of a closed month',
    access: ['actuary'],
    status: 202,
    returns: valuation,
  })
  async start(
    @Body({ schema: valuationRequest }) request: ValuationRequest,
    @Write() write: WriteRequest,
  ): Promise<Valuation> {
    const { month } = request;
    const period = await waitBriefly(
      async () => (await this.database.client.closedPeriod.findUnique({ where: { month } })) ?? undefined,
    );
    found(period, `close of ${month} that reserving has heard of`);
    return once(this.database, write, async (tx) => {
      const basis = found(
        await findBasis(tx, request.basis, request.basisVersion),
        `such version of the basis "${request.basis}"`,
      );
      this.planner.wakeAfter(tx);
      return valuationOf(await createRun(tx, write, this.clock.now(), month, basis));
    });
  }

  @Route('GET', '', { summary: 'List valuations, latest first', access: STAFF, returns: page(valuation) })
  async list(
    @Query({ schema: valuationsQuery }) { month, cursor, limit }: ValuationsQuery,
  ): Promise<Page<Valuation>> {
    const runs = await this.database.client.valuation.findMany({
      where: { month, serial: { lt: cursor } },
      orderBy: { serial: 'desc' },
      take: limit,
      include: WITH_PERIOD,
    });
    return { ...pageOf(runs, limit, ({ serial }) => serial), items: runs.map(valuationOf) };
  }

  @Route('GET', ':id', {
    summary: 'Read the progress and totals of a valuation',
    access: STAFF,
    returns: valuation,
  })
  async read(@Param('id', { schema: uuid }) id: string): Promise<Valuation> {
    return valuationOf(await readRun(this.database.client, id));
  }
}
