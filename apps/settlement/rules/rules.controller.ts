import { Body, Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Jurisdiction,
  type Licence,
  type PublishedJurisdiction,
  identifier,
  jurisdiction,
  licence,
  publishedJurisdiction,
  sameJson,
} from '#contracts';
import { Clock, Database, Route, STAFF, Write, type WriteRequest, found, lock, once } from '#platform';
import type { Tx } from '../tx.ts';
import { jurisdictionOf, latestJurisdiction } from './registers.ts';

@ApiTags('settlement')
@Controller('v1')
export class RulesController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly clock: Clock,
  ) {}

  @Route('POST', 'jurisdictions', {
    summary: "Publish a version of a jurisdiction's rules",
    access: ['actuary'],
    status: 201,
    returns: publishedJurisdiction,
  })
  publish(
    @Body({ schema: jurisdiction }) content: Jurisdiction,
    @Write() write: WriteRequest,
  ): Promise<PublishedJurisdiction> {
    return once(this.database, write, async (tx) => {
      await lock(tx, 'jurisdictions');
      const latest = await latestJurisdiction(tx, content.id);
      if (latest && sameJson(latest.content, content)) return latest;
      const data = {
        id: content.id,
        version: (latest?.version ?? 0) + 1,
        publishedAt: this.clock.now(),
        publishedBy: write.actor,
        content,
      };
      return jurisdictionOf(await tx.jurisdiction.create({ data }));
    });
  }

  @Route('GET', 'jurisdictions/:id', {
    summary: "Read a jurisdiction's rules",
    access: [...STAFF, 'seller', 'bidder'],
    returns: publishedJurisdiction,
  })
  async read(@Param('id', { schema: identifier }) id: string): Promise<PublishedJurisdiction> {
    return found(await latestJurisdiction(this.database.client, id), `jurisdiction "${id}"`);
  }

  @Route('POST', 'licences', {
    summary: 'Record, renew or withdraw a licence',
    access: ['operator'],
    status: 201,
    returns: licence,
  })
  license(@Body({ schema: licence }) request: Licence, @Write() write: WriteRequest): Promise<Licence> {
    return once(this.database, write, async (tx) => {
      const { holder, kind, jurisdiction: id } = request;
      found(await latestJurisdiction(tx, id), `jurisdiction "${id}"`);
      const data = { ...request, recordedBy: write.actor };
      await tx.licence.upsert({
        where: { holder_kind_jurisdiction: { holder, kind, jurisdiction: id } },
        create: data,
        update: data,
      });
      return request;
    });
  }
}
