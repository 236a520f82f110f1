import { Body, Controller, Param, Query, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import {
  type Digest,
  type DigestQuery,
  type DiscardOutcome,
  type DiscardRequest,
  type Page,
  REPLICATION,
  type Replicated,
  type Republication,
  type RepublicationRequest,
  type ServiceName,
  digest,
  digestQuery,
  discardOutcome,
  discardRequest,
  page,
  replicated,
  republication,
  republicationRequest,
  uuid,
} from '#contracts';
import { Republisher } from '#messaging';
import { Background, Database, Problem, Route, Write, type WriteRequest, once, pageOf } from '#platform';
import { digestsOf, discardFromReplica } from '#replicas';

export function replicasController(service: ServiceName): Type {
  const held = replicated.options.filter((part) =>
    [REPLICATION[part].record, ...REPLICATION[part].replicas].includes(service),
  );
  const part = z.enum(held);

  @ApiTags(service)
  @Controller(`v1/${service}`)
  class ReplicasController {
    constructor(
      private readonly database: Database,
      private readonly republisher: Republisher,
      private readonly background: Background,
    ) {}

    @Route('GET', 'digests/:part', {
      summary: 'List digests, by which a replica is compared with its record',
      access: ['auditor'],
      returns: page(digest),
      operationId: `list-${service}-digests`,
    })
    async digests(
      @Param('part', { schema: part }) wanted: Replicated,
      @Query({ schema: digestQuery }) query: DigestQuery,
    ): Promise<Page<Digest>> {
      return pageOf(await digestsOf(this.database.client, wanted, query), query.limit, ({ key }) => key);
    }

    @Route('POST', 'digests/:part/discards', {
      summary: 'Drop entries of a replica, so that they can be sent again. A record refuses',
      access: [],
      returns: discardOutcome,
      operationId: `discard-from-${service}-replica`,
    })
    discard(
      @Param('part', { schema: part }) wanted: Replicated,
      @Body({ schema: discardRequest }) { keys }: DiscardRequest,
      @Write() write: WriteRequest,
    ): Promise<DiscardOutcome> {
      if (REPLICATION[wanted].record === service)
        throw new Problem('conflict', `This is the record of the ${wanted}, and nothing leaves it.`);
      return once(this.database, write, async (tx) => {
        const discarded = await discardFromReplica(tx, wanted, keys);
        this.background.log.warn({ part: wanted, discarded, by: write.actor }, 'replica rows discarded');
        return { discarded };
      });
    }

    @Route('POST', 'republications', {
      summary: "Start sending the service's events again",
      access: [],
      status: 202,
      returns: republication,
      operationId: `republish-${service}`,
    })
    republish(
      @Body({ schema: republicationRequest }) request: RepublicationRequest,
      @Write() write: WriteRequest,
    ): Promise<Republication> {
      return once(this.database, write, (tx) => this.republisher.request(tx, write, request));
    }

    @Route('GET', 'republications/:id', {
      summary: 'Read how far that has got',
      access: ['auditor'],
      returns: republication,
      operationId: `read-${service}-republication`,
    })
    republication(@Param('id', { schema: uuid }) id: string): Promise<Republication> {
      return this.republisher.read(id);
    }
  }
  return ReplicasController;
}
