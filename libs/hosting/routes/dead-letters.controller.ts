import { Controller, Param, Query, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type DeadLetter,
  type DiscardOutcome,
  type Page,
  type ReplayOutcome,
  type SerialPageQuery,
  type ServiceName,
  deadLetter,
  discardOutcome,
  page,
  queryInteger,
  replayOutcome,
  serialPageQuery,
} from '#contracts';
import { Inbox, listLetters } from '#messaging';
import { Database, Route, Write, type WriteRequest, once } from '#platform';

export function deadLettersController(service: ServiceName): Type {
  @ApiTags(service)
  @Controller(`v1/${service}/dead-letters`)
  class DeadLettersController {
    constructor(
      private readonly database: Database,
      private readonly inbox: Inbox,
    ) {}

    @Route('GET', '', {
      summary: 'List the messages that were set aside',
      access: ['auditor'],
      returns: page(deadLetter),
      operationId: `list-${service}-dead-letters`,
    })
    list(@Query({ schema: serialPageQuery }) query: SerialPageQuery): Promise<Page<DeadLetter>> {
      return listLetters(this.database.client, query);
    }

    @Route('POST', ':id/discard', {
      summary: 'Give a dead letter up for good',
      access: [],
      returns: discardOutcome,
      operationId: `discard-${service}-dead-letter`,
    })
    discard(
      @Param('id', { schema: queryInteger }) id: number,
      @Write() write: WriteRequest,
    ): Promise<DiscardOutcome> {
      return once(this.database, write, (tx) =>
        this.inbox.discard(tx, id, write).then(() => ({ discarded: 1 })),
      );
    }

    @Route('POST', 'replays', {
      summary: 'Try every dead letter again',
      access: [],
      returns: replayOutcome,
      operationId: `replay-${service}-dead-letters`,
    })
    replay(): Promise<ReplayOutcome> {
      return this.inbox.replay();
    }
  }
  return DeadLettersController;
}
