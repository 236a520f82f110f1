import { Controller, Query, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type DeadLetter,
  type Page,
  type ReplayOutcome,
  type SerialPageQuery,
  type ServiceName,
  deadLetter,
  page,
  replayOutcome,
  serialPageQuery,
} from '#contracts';
import { Inbox, listLetters } from '#messaging';
import { Database, Route } from '#platform';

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
