import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Page,
  type PendingChange,
  type PendingQuery,
  page,
  pendingChange,
  pendingQuery,
  queryInteger,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { PendingChanges } from './pending-changes.ts';

@ApiTags('policy')
@Controller('v1/pending-changes')
export class PendingController {
  constructor(private readonly pending: PendingChanges) {}

  @Route('GET', '', {
    summary: 'List future-dated changes, and what became of them',
    access: STAFF,
    returns: page(pendingChange),
  })
  list(
    @Query({ schema: pendingQuery }) query: PendingQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<PendingChange>> {
    return this.pending.list(query, language);
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a change before its day',
    access: ['operator'],
    returns: pendingChange,
  })
  cancel(
    @Param('id', { schema: queryInteger }) id: number,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<PendingChange> {
    return this.pending.cancel(id, write, language);
  }
}
