import { Body, Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Page,
  type ProjectedGroups,
  type ProjectedPolicy,
  type ProjectionExportQuery,
  type ProjectionRequest,
  type ProjectionRun,
  type ValuationsQuery,
  page,
  policyNumber,
  projectedGroups,
  projectedPolicy,
  projectionExportQuery,
  projectionRequest,
  projectionRun,
  uuid,
  valuationsQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { ProjectionResults } from './projection-results.ts';
import { Projections } from './projections.ts';

@ApiTags('reserving')
@Controller('v1/projections')
export class ProjectionsController {
  constructor(
    private readonly projections: Projections,
    private readonly results: ProjectionResults,
  ) {}

  @Route('POST', '', {
    summary: "Start a projection of the cash flows of a valuation's book",
    access: ['actuary'],
    status: 202,
    returns: projectionRun,
  })
  start(
    @Body({ schema: projectionRequest }) request: ProjectionRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ProjectionRun> {
    return this.projections.start(request, write, language);
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a projection',
    access: ['actuary'],
    returns: projectionRun,
  })
  cancel(
    @Param('id', { schema: uuid }) id: string,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ProjectionRun> {
    return this.projections.cancel(id, write, language);
  }

  @Route('GET', '', {
    summary: 'List projections, latest first',
    access: STAFF,
    returns: page(projectionRun),
  })
  list(
    @Query({ schema: valuationsQuery }) query: ValuationsQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<ProjectionRun>> {
    return this.projections.list(query, language);
  }

  @Route('GET', ':id', {
    summary: 'Read the progress and totals of a projection',
    access: STAFF,
    returns: projectionRun,
  })
  read(
    @Param('id', { schema: uuid }) id: string,
    @AcceptLanguage() language: Language,
  ): Promise<ProjectionRun> {
    return this.projections.read(id, language);
  }

  @Route('GET', ':id/groups', {
    summary: "Read each group's gross premium valuation under each stress",
    access: STAFF,
    returns: projectedGroups,
  })
  groups(@Param('id', { schema: uuid }) id: string): Promise<ProjectedGroups> {
    return this.results.groups(id);
  }

  @Route('GET', ':id/policies/:policyNumber', {
    summary: "Read a policy's present values, and its covers'",
    access: STAFF,
    returns: projectedPolicy,
  })
  policy(
    @Param('id', { schema: uuid }) id: string,
    @Param('policyNumber', { schema: policyNumber }) number: string,
  ): Promise<ProjectedPolicy> {
    return this.results.policy(id, number);
  }

  @Route('GET', ':id/export', { summary: "Download a projection's results", access: STAFF, returns: 'file' })
  download(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: projectionExportQuery }) query: ProjectionExportQuery,
  ): Promise<StreamableFile> {
    return this.results.download(id, query);
  }
}
