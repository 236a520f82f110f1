import { Injectable } from '@nestjs/common';
import type { Page, Valuation, ValuationRequest, ValuationsQuery } from '#contracts';
import { InputError, type Language } from '#errors';
import {
  Clock,
  Database,
  Problem,
  type WriteRequest,
  found,
  lock,
  once,
  pageOf,
  waitBriefly,
} from '#platform';
import { findBasis } from '../bases/bases.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { stopRuns } from './finish-run.ts';
import { RELATIONS, createRun, readRun, standingRun, valuationOf } from './run-record.ts';
import { PLANNING_LOCK, ValuationPlanner } from './valuation-planner.ts';

/** A what-if differs from its base run in nothing else: it has the same basis version and market data. */
async function whatIfTerms(
  tx: Tx,
  { month, basis, basisVersion, whatIf }: ValuationRequest,
): Promise<Parameters<typeof createRun>[4]> {
  if (basisVersion !== undefined) throw new InputError({ code: 'what-if-basis-version' }, 'basisVersion');
  const base = await standingRun(tx, month, basis);
  if (!base) throw new Problem('conflict', { code: 'what-if-without-base', month, basis });
  return {
    whatIf,
    base: base.serial,
    restatement: base.restatement,
    basisVersion: base.basisVersion,
    cataloguePosition: base.cataloguePosition,
  };
}

@Injectable()
export class Valuations {
  constructor(
    private readonly database: Database<Tx>,
    private readonly planner: ValuationPlanner,
    private readonly clock: Clock,
  ) {}

  async start(request: ValuationRequest, write: WriteRequest, language: Language): Promise<Valuation> {
    const { month } = request;
    const period = await waitBriefly(
      async () => (await this.database.client.closedPeriod.findUnique({ where: { month } })) ?? undefined,
    );
    found(period, { code: 'close-not-arrived', month });
    return once(this.database, write, async (tx) => {
      const { id: basisId, version } = found(await findBasis(tx, request.basis, request.basisVersion), {
        code: 'basis-not-found',
        id: request.basis,
      });
      const terms = request.whatIf ? await whatIfTerms(tx, request) : { basisVersion: version };
      this.planner.wakeAfter(tx);
      return valuationOf(
        await createRun(tx, write, this.clock.now(), month, { basisId, ...terms }),
        language,
      );
    });
  }

  cancel(id: string, write: WriteRequest, language: Language): Promise<Valuation> {
    return once(this.database, write, async (tx) => {
      await lock(tx, PLANNING_LOCK);
      await stopRuns(tx, { id }, 'cancelled', { code: 'cancelled-by', user: write.actor }, this.clock);
      const run = await readRun(tx, id);
      if (run.status !== 'cancelled')
        throw new Problem('conflict', { code: 'valuation-not-cancellable', status: run.status });
      return valuationOf(run, language);
    });
  }

  async list({ month, cursor, limit }: ValuationsQuery, language: Language): Promise<Page<Valuation>> {
    const runs = await this.database.client.valuation.findMany({
      where: { month, serial: { lt: cursor } },
      orderBy: { serial: 'desc' },
      take: limit,
      include: RELATIONS,
    });
    return {
      ...pageOf(runs, limit, ({ serial }) => serial),
      items: runs.map((run) => valuationOf(run, language)),
    };
  }

  async read(id: string, language: Language): Promise<Valuation> {
    return valuationOf(await readRun(this.database.client, id), language);
  }
}
