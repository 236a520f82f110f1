import type { CalendarDate } from '#actuarial';
import { type Change, type IssueRequest, type PendingChange, type PolicyState, isInForce } from '#contracts';
import { Refusal } from '#errors';
import { type Origin, originOf } from '#platform';
import { requireAdministered, requireAllowed } from '#rules';
import type { PendingChange as PendingRow } from '../generated/client.ts';
import type { Tx } from '../tx.ts';

export type PendingRequest = Change | (IssueRequest & { type: 'issue' });

export function pendingOf({
  id,
  policyNumber,
  effectiveDate,
  request,
  status,
  reason,
  origin,
}: PendingRow): PendingChange {
  return {
    id,
    policyNumber,
    effectiveDate,
    type: (request as PendingRequest).type,
    amount: (request as { amount?: string }).amount,
    status: status as PendingChange['status'],
    reason: reason ?? undefined,
    requestedBy: (origin as Origin).actor,
  };
}

/** The rest of a pending change's rules are applied on its day. */
export function checkCanWait(policy: PolicyState, { type }: Change): void {
  requireAdministered(policy);
  if (type === 'death' || type === 'reversal')
    throw new Refusal('not-in-future', `A ${type} cannot have a future date.`);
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
  return pendingOf(
    await tx.pendingChange.create({
      data: { policyNumber, effectiveDate, request, origin: originOf(origin), status: 'pending' },
    }),
  );
}
