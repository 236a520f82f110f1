import { Controller, Param, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type EquityFit,
  type ScenarioSet,
  equityFitOutput,
  identifier,
  scenarioImport,
  scenarioSet,
} from '#contracts';
import { LIMITS } from '#intake';
import { Route, STAFF, TakesUpload, Write, type WriteRequest, withUpload } from '#platform';
import { Scenarios } from './scenarios.ts';

@ApiTags('reserving')
@Controller('v1')
export class ScenariosController {
  constructor(private readonly scenarios: Scenarios) {}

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
      (upload, uploading) => this.scenarios.import(upload, uploading),
    );
  }

  @Route('GET', 'scenario-sets/:id', {
    summary: 'Read what a scenario set holds',
    access: STAFF,
    returns: scenarioSet,
  })
  read(@Param('id', { schema: identifier }) id: string): Promise<ScenarioSet> {
    return this.scenarios.read(id);
  }

  @Route('GET', 'equity-fits/:series', {
    summary: 'Fit two regimes to the month-end prices of an imported series',
    access: STAFF,
    returns: equityFitOutput,
  })
  fit(@Param('series', { schema: identifier }) series: string): Promise<EquityFit> {
    return this.scenarios.fit(series);
  }
}
