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
import {
  Database,
  Problem,
  Route,
  STAFF,
  Write,
  type WriteRequest,
  found,
  lock,
  once,
  pageOf,
} from '#platform';
import type { Tx } from '../tx.ts';
import { pendingOf } from './pending.ts';
import { PENDING_LOCK } from './scheduler.ts';

@ApiTags('policy')
@Controller('v1/pending-changes')
export class PendingController {
  constructor(private readonly database: Database<Tx>) {}

  @Route('GET', '', {
    summary: 'List future-dated changes, and what became of them',
    access: STAFF,
    returns: page(pendingChange),
  })
  async list(
    @Query({ schema: pendingQuery }) { cursor, limit, ...where }: PendingQuery,
  ): Promise<Page<PendingChange>> {
    const rows = await this.database.client.pendingChange.findMany({
      where: { ...where, id: { gt: cursor } },
      orderBy: { id: 'asc' },
      take: limit,
    });
    return pageOf(rows.map(pendingOf), limit, ({ id }) => id);
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel a change before its day',
    access: ['operator'],
    returns: pendingChange,
  })
  cancel(
    @Param('id', { schema: queryInteger }) id: number,
    @Write() write: WriteRequest,
  ): Promise<PendingChange> {
    return once(this.database, write, async (tx) => {
      await lock(tx, PENDING_LOCK);
      await tx.pendingChange.updateMany({
        where: { id, status: 'pending' },
        data: { status: 'cancelled', reason: `Cancelled by ${write.actor}.` },
      });
      const change = pendingOf(
        found(await tx.pendingChange.findUnique({ where: { id } }), `pending change ${id}`),
      );
      if (change.status !== 'cancelled')
        throw new Problem('conflict', `Change ${id} has already been ${change.status}.`);
      return change;
    });
  }
}
