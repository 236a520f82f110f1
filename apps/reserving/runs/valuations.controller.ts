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
import { InputError } from '#errors';
import {
  Clock,
  Database,
  Problem,
  Route,
  STAFF,
  Write,
  type WriteRequest,
  found,
  lock,
  once,
  pageOf,
  waitBriefly,
} from '#platform';
import { findBasis } from '../bases/bases.ts';
import type { Tx } from '../tx.ts';
import { PLANNING_LOCK, Planner } from './planner.ts';
import { RELATIONS, createRun, readRun, standingRun, valuationOf } from './valuations.ts';

/** A what-if differs from its base run in nothing else: it has the same basis version and market data. */
async function whatIfTerms(
  tx: Tx,
  { month, basis, basisVersion, whatIf }: ValuationRequest,
): Promise<Parameters<typeof createRun>[4]> {
  if (basisVersion !== undefined)
    throw new InputError("A what-if takes its base run's version of the basis.", 'basisVersion');
  const base = await standingRun(tx, month, basis);
  if (!base)
    throw new Problem(
      'conflict',
      `A what-if needs a completed valuation of ${month} on "${basis}" to compare with.`,
    );
  return {
    whatIf,
    base: base.serial,
    basisVersion: base.basisVersion,
    cataloguePosition: base.cataloguePosition,
  };
}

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
      const { id: basisId, version } = found(
        await findBasis(tx, request.basis, request.basisVersion),
        `such version of the basis "${request.basis}"`,
      );
      const terms = request.whatIf ? await whatIfTerms(tx, request) : { basisVersion: version };
      this.planner.wakeAfter(tx);
      return valuationOf(await createRun(tx, write, this.clock.now(), month, { basisId, ...terms }));
    });
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a valuation that is waiting or running',
    access: ['actuary'],
    returns: valuation,
  })
  cancel(@Param('id', { schema: uuid }) id: string, @Write() write: WriteRequest): Promise<Valuation> {
    return once(this.database, write, async (tx) => {
      await lock(tx, PLANNING_LOCK);
      const data = {
        status: 'cancelled',
        waitingFor: null,
        failure: `Cancelled by ${write.actor}.`,
        finishedAt: this.clock.now(),
      };
      await tx.valuation.updateMany({ where: { id, status: { in: ['waiting', 'running'] } }, data });
      const run = await readRun(tx, id);
      if (run.status !== 'cancelled')
        throw new Problem('conflict', `The valuation is ${run.status}, so it cannot be cancelled.`);
      return valuationOf(run);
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
      include: RELATIONS,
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
