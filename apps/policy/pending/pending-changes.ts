import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import {
  type Change,
  type IssueRequest,
  type Page,
  type PendingChange,
  type PendingQuery,
  type PolicyState,
  isInForce,
} from '#contracts';
import { type Language, Refusal, sentenceColumns, storedSentence } from '#errors';
import {
  Database,
  type Origin,
  Problem,
  type WriteRequest,
  found,
  lock,
  once,
  originOf,
  pageOf,
} from '#platform';
import { requireAdministered, requireAllowed } from '#rules';
import type { PendingChange as PendingRow } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

export type PendingRequest = Change | (IssueRequest & { type: 'issue' });

export const PENDING_LOCK = 'pending changes';

function pendingOf(row: PendingRow, language: Language): PendingChange {
  const { id, policyNumber, effectiveDate, request, status, origin } = row;
  return {
    id,
    policyNumber,
    effectiveDate,
    type: (request as PendingRequest).type,
    amount: (request as { amount?: string }).amount,
    status: status as PendingChange['status'],
    reason: storedSentence(row, 'reason', language),
    requestedBy: (origin as Origin).actor,
  };
}

/** The rest of a pending change's rules are applied on its day. */
export function checkCanWait(policy: PolicyState, { type }: Change): void {
  requireAdministered(policy);
  if (type === 'death' || type === 'reversal') throw new Refusal({ code: `not-in-future.${type}` });
  if (type === 'correction' || type === 'cancellation')
    throw new Refusal({ code: 'not-in-future.start', change: type });
  if (!isInForce(policy.status)) requireAllowed(policy, type);
}

/** Nothing is posted with a future date. It waits here for its day. */
export async function addPending(
  tx: Tx,
  origin: Origin,
  policyNumber: string,
  effectiveDate: CalendarDate,
  request: PendingRequest,
): Promise<PendingChange> {
  const row = await tx.pendingChange.create({
    data: { policyNumber, effectiveDate, request, origin: originOf(origin), status: 'pending' },
  });
  // A change that is still pending has no reason to word.
  return pendingOf(row, 'en');
}

@Injectable()
export class PendingChanges {
  constructor(private readonly database: Database<Tx>) {}

  async list({ cursor, limit, ...where }: PendingQuery, language: Language): Promise<Page<PendingChange>> {
    const rows = await this.database.client.pendingChange.findMany({
      where: { ...where, id: { gt: cursor } },
      orderBy: { id: 'asc' },
      take: limit,
    });
    return pageOf(
      rows.map((row) => pendingOf(row, language)),
      limit,
      ({ id }) => id,
    );
  }

  cancel(id: number, write: WriteRequest, language: Language): Promise<PendingChange> {
    return once(this.database, write, async (tx) => {
      await lock(tx, PENDING_LOCK);
      await tx.pendingChange.updateMany({
        where: { id, status: 'pending' },
        data: {
          status: 'cancelled',
          ...sentenceColumns('reason', { code: 'cancelled-by', user: write.actor }),
        },
      });
      const change = pendingOf(
        found(await tx.pendingChange.findUnique({ where: { id } }), { code: 'pending-change-not-found', id }),
        language,
      );
      if (change.status !== 'cancelled')
        throw new Problem('conflict', { code: 'pending-change-settled', id, status: change.status });
      return change;
    });
  }
}
