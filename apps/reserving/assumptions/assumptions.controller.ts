import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AssumptionsRequest,
  type ExperienceQuery,
  type ObservedExperience,
  type Page,
  type PageQuery,
  type PublishedAssumptions,
  type VersionQuery,
  assumptionsRequest,
  experienceQuery,
  identifier,
  observedExperience,
  page,
  pageQuery,
  publishedAssumptions,
  versionQuery,
} from '#contracts';
import { Route, STAFF, Write, type WriteRequest } from '#platform';
import { Assumptions } from './assumptions.ts';
import { Experience } from './experience.ts';

@ApiTags('reserving')
@Controller('v1')
export class AssumptionsController {
  constructor(
    private readonly assumptions: Assumptions,
    private readonly experience: Experience,
  ) {}

  @Route('POST', 'projection-assumptions', {
    summary: "Publish a version of a projection's assumptions",
    access: ['actuary'],
    status: 201,
    returns: publishedAssumptions,
  })
  publish(
    @Body({ schema: assumptionsRequest }) request: AssumptionsRequest,
    @Write() write: WriteRequest,
  ): Promise<PublishedAssumptions> {
    return this.assumptions.publish(request, write);
  }

  @Route('GET', 'projection-assumptions', {
    summary: 'List the latest version of each set of assumptions',
    access: STAFF,
    returns: page(publishedAssumptions),
  })
  list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<PublishedAssumptions>> {
    return this.assumptions.list(query);
  }

  @Route('GET', 'projection-assumptions/:id', {
    summary: "Read a projection's assumptions",
    access: STAFF,
    returns: publishedAssumptions,
  })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
  ): Promise<PublishedAssumptions> {
    return this.assumptions.read(id, version);
  }

  @Route('GET', 'reserving/experience', {
    summary: "Work out rates of death and lapse from some months' valuations",
    access: STAFF,
    returns: observedExperience,
  })
  observed(@Query({ schema: experienceQuery }) query: ExperienceQuery): Promise<ObservedExperience> {
    return this.experience.observed(query);
  }
}
