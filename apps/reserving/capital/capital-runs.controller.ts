import { Body, Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type CapitalDistribution,
  type CapitalRequest,
  type CapitalRun,
  type ExportQuery,
  type Page,
  type Valuation,
  type ValuationsQuery,
  capitalDistribution,
  capitalRequest,
  capitalRun,
  exportQuery,
  page,
  uuid,
  valuation,
  valuationsQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { AdequacyBookings } from './adequacy-bookings.ts';
import { CapitalRuns } from './capital-runs.ts';

@ApiTags('reserving')
@Controller('v1/capital-runs')
export class CapitalRunsController {
  constructor(
    private readonly runs: CapitalRuns,
    private readonly bookings: AdequacyBookings,
  ) {}

  @Route('POST', '', {
    summary: "Start a stochastic projection of a valuation's policies",
    access: ['actuary'],
    status: 202,
    returns: capitalRun,
  })
  start(
    @Body({ schema: capitalRequest }) request: CapitalRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<CapitalRun> {
    return this.runs.start(request, write, language);
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a capital run',
    access: ['actuary'],
    returns: capitalRun,
  })
  cancel(
    @Param('id', { schema: uuid }) id: string,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<CapitalRun> {
    return this.runs.cancel(id, write, language);
  }

  @Route('POST', ':id/booking', {
    summary: "Book a run's AG39 top-up into the valuation that it projected",
    access: ['actuary'],
    returns: valuation,
  })
  book(@Param('id', { schema: uuid }) id: string, @Write() write: WriteRequest): Promise<Valuation> {
    return this.bookings.book(id, write);
  }

  @Route('GET', '', { summary: 'List capital runs, latest first', access: STAFF, returns: page(capitalRun) })
  list(
    @Query({ schema: valuationsQuery }) query: ValuationsQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<CapitalRun>> {
    return this.runs.list(query, language);
  }

  @Route('GET', ':id', {
    summary: 'Read the progress and figures of a capital run',
    access: STAFF,
    returns: capitalRun,
  })
  read(@Param('id', { schema: uuid }) id: string, @AcceptLanguage() language: Language): Promise<CapitalRun> {
    return this.runs.read(id, language);
  }

  @Route('GET', ':id/scenarios', {
    summary: "Download each scenario's requirement",
    access: STAFF,
    returns: 'file',
  })
  scenarios(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
    return this.runs.downloadScenarios(id, query);
  }

  @Route('GET', ':id/distribution', {
    summary: "Read the distribution of the scenarios' requirements, and its tail",
    access: STAFF,
    returns: capitalDistribution,
  })
  distribution(@Param('id', { schema: uuid }) id: string): Promise<CapitalDistribution> {
    return this.runs.distribution(id);
  }
}
