import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type BasisRequest,
  type Page,
  type PageQuery,
  type PublishedBasis,
  type VersionQuery,
  basisRequest,
  identifier,
  page,
  pageQuery,
  publishedBasis,
  versionQuery,
} from '#contracts';
import { Route, STAFF, Write, type WriteRequest } from '#platform';
import { Bases } from './bases.ts';

@ApiTags('reserving')
@Controller('v1/valuation-bases')
export class BasesController {
  constructor(private readonly bases: Bases) {}

  @Route('POST', '', {
    summary: 'Publish a version of a valuation basis',
    access: ['actuary'],
    status: 201,
    returns: publishedBasis,
  })
  publish(
    @Body({ schema: basisRequest }) request: BasisRequest,
    @Write() write: WriteRequest,
  ): Promise<PublishedBasis> {
    return this.bases.publish(request, write);
  }

  @Route('GET', '', {
    summary: 'List the latest version of each basis',
    access: STAFF,
    returns: page(publishedBasis),
  })
  list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<PublishedBasis>> {
    return this.bases.list(query);
  }

  @Route('GET', ':id', { summary: 'Read a valuation basis', access: STAFF, returns: publishedBasis })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) query: VersionQuery,
  ): Promise<PublishedBasis> {
    return this.bases.read(id, query);
  }
}
