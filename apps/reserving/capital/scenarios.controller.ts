import { Controller, Param, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { fitRegimes, monthAfter } from '#actuarial';
import {
  type EquityFit,
  INTEREST_CLASS,
  type ScenarioSet,
  equityFitOutput,
  identifier,
  scenarioImport,
  scenarioSet,
} from '#contracts';
import { InputError } from '#errors';
import { LIMITS, readScenarioPaths } from '#intake';
import {
  Database,
  Route,
  STAFF,
  TakesUpload,
  Write,
  type WriteRequest,
  found,
  once,
  withUpload,
} from '#platform';
import { monthEndPrices } from '#replicas';
import type { Tx } from '../tx.ts';
import { readSet, storeClass } from './scenario-sets.ts';

@ApiTags('reserving')
@Controller('v1')
export class ScenariosController {
  constructor(private readonly database: Database<Tx>) {}

  @Route('POST', 'scenario-sets', {
    summary: 'Import one class of a scenario set',
    access: ['actuary'],
    status: 201,
    returns: scenarioSet,
  })
  @TakesUpload(scenarioImport)
  import(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<ScenarioSet> {
    return withUpload(
      { request, write },
      { schema: scenarioImport, maxBytes: LIMITS.fileBytes },
      ({ file, sha256, options }, upload) =>
        once(this.database, upload, async (tx) => {
          const paths = readScenarioPaths(file, {
            ...options,
            unit: options.class === INTEREST_CLASS ? 'rate' : options.unit,
          });
          await storeClass(tx, { setId: options.id, name: options.class, file: file.name, sha256 }, paths);
          return readSet(tx, options.id);
        }),
    );
  }

  @Route('GET', 'scenario-sets/:id', {
    summary: 'Read what a scenario set holds',
    access: STAFF,
    returns: scenarioSet,
  })
  read(@Param('id', { schema: identifier }) id: string): Promise<ScenarioSet> {
    return readSet(this.database.client, id);
  }

  @Route('GET', 'equity-fits/:series', {
    summary: 'Fit two regimes to the month-end prices of an imported series',
    access: STAFF,
    returns: equityFitOutput,
  })
  async fit(@Param('series', { schema: identifier }) series: string): Promise<EquityFit> {
    const prices = await monthEndPrices(this.database.client, series);
    const returns = prices.slice(1).map(({ month, price }, index) => {
      const before = prices[index];
      if (before?.month !== monthAfter(month, -1))
        throw new InputError(`The series "${series}" has no price in ${monthAfter(month, -1)}.`);
      return price / before.price - 1;
    });
    found(prices.at(0), `unit price of "${series}"`);
    return { months: returns.length, ...fitRegimes(returns.map(Math.log1p)) };
  }
}
