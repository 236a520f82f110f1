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
import { Clock, Database, Route, STAFF, Write, type WriteRequest, found, once, pageOf } from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tx } from '../tx.ts';
import { findBasis, latestBases, publishBasis } from './bases.ts';

@ApiTags('reserving')
@Controller('v1/valuation-bases')
export class BasesController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Publish a version of a valuation basis',
    access: ['actuary'],
    status: 201,
    returns: publishedBasis,
  })
  async publish(
    @Body({ schema: basisRequest }) { minCataloguePosition, ...draft }: BasisRequest,
    @Write() write: WriteRequest,
  ): Promise<PublishedBasis> {
    await this.catalogue.reach(minCataloguePosition);
    return once(this.database, write, (tx) => publishBasis(tx, draft, write.actor, this.clock.now()));
  }

  @Route('GET', '', {
    summary: 'List the latest version of each basis',
    access: STAFF,
    returns: page(publishedBasis),
  })
  async list(@Query({ schema: pageQuery }) { cursor, limit }: PageQuery): Promise<Page<PublishedBasis>> {
    const bases = await latestBases(this.database.client, cursor);
    return pageOf(bases.slice(0, limit), limit, ({ id }) => id);
  }

  @Route('GET', ':id', { summary: 'Read a valuation basis', access: STAFF, returns: publishedBasis })
  async read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
  ): Promise<PublishedBasis> {
    return found(await findBasis(this.database.client, id, version), `such version of the basis "${id}"`);
  }
}
