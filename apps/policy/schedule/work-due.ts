import type { CalendarDate } from '#actuarial';
import { type Message, storedMessage } from '#errors';
import type { Tx } from '../infrastructure/tx.ts';

/** What the scheduler has still to do by `date`, if anything. */
export async function workDueBy(tx: Tx, date: CalendarDate): Promise<Message | undefined> {
  const [due] = await tx.$queryRaw<{ count: number; heldUp: string | null }[]>`
    SELECT count(*)::int, min(policy_number) FILTER (WHERE blocked_reason IS NOT NULL) AS "heldUp"
    FROM policies WHERE next_due_date <= ${date}::text::date`;
  if (due?.count) {
    const steps: Message = { code: 'steps-due', date, count: due.count };
    const held =
      due.heldUp === null ? null : await tx.policy.findUnique({ where: { policyNumber: due.heldUp } });
    if (!held?.blockedReason) return steps;
    const reason = storedMessage(held.blockedReasonCoded, held.blockedReason);
    return {
      code: 'sentences',
      parts: [steps, { code: 'policy-held-up', policyNumber: held.policyNumber, reason }],
    };
  }
  if (await tx.marketReading.findFirst({ where: { checked: false, wantedDate: { lte: date } } }))
    return { code: 'repricing-due', date };
  const count = await tx.pendingChange.count({ where: { status: 'pending', effectiveDate: { lte: date } } });
  return count === 0 ? undefined : { code: 'pending-changes-due', date, count };
}
