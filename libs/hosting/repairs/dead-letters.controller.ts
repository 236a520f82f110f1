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
import type { Language } from '#errors';
import { AcceptLanguage, Route, Write, type WriteRequest } from '#platform';
import { DeadLetters } from './dead-letters.ts';

export function deadLettersController(service: ServiceName): Type {
  @ApiTags(service)
  @Controller(`v1/${service}/dead-letters`)
  class DeadLettersController {
    constructor(private readonly deadLetters: DeadLetters) {}

    @Route('GET', '', {
      summary: 'List the messages that were set aside',
      access: ['auditor'],
      returns: page(deadLetter),
      operationId: `list-${service}-dead-letters`,
    })
    list(
      @Query({ schema: serialPageQuery }) query: SerialPageQuery,
      @AcceptLanguage() language: Language,
    ): Promise<Page<DeadLetter>> {
      return this.deadLetters.list(query, language);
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
      return this.deadLetters.discard(id, write);
    }

    @Route('POST', 'replays', {
      summary: 'Try every dead letter again',
      access: [],
      returns: replayOutcome,
      operationId: `replay-${service}-dead-letters`,
    })
    replay(): Promise<ReplayOutcome> {
      return this.deadLetters.replay();
    }
  }
  return DeadLettersController;
}
