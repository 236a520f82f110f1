import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type CalendarDate, later } from '#actuarial';
import { REQUEST_REFUSED, refusalOf } from '#contracts';
import { InputError } from '#errors';
import { Outbox } from '#messaging';
import { Background, Clock, Database, type Loop, type Origin, Problem, lock } from '#platform';
import { CatalogueReplica } from '#replicas';
import { Timeline, needToAdvance } from '#rules';
import { Administrator } from '../changes/administrator.ts';
import { type Entry, Recorder, entryOf, readHeads } from '../record/recorder.ts';
import type { Tx } from '../tx.ts';
import type { PendingRequest } from './pending.ts';

export const PENDING_LOCK = 'pending changes';

const BATCH_POLICIES = 500;

export function schedulerOrigin(): Origin {
  const id = randomUUID();
  return { actor: 'scheduler', correlationId: id, causationId: id };
}

/** What is still to be done by `date`, if anything is. */
export async function workDueBy(tx: Tx, date: CalendarDate): Promise<string | undefined> {
  const [due] = await tx.$queryRaw<{ count: number; blocked: string | null }[]>`
    SELECT count(*)::int, min('Policy ' || policy_number || ' is held up: ' || blocked_reason) AS blocked
    FROM policies WHERE next_due_date <= ${date}::text::date`;
  if (due?.count)
    return [`Policies with steps due by ${date}: ${due.count}.`, due.blocked].filter(Boolean).join(' ');
  const pending = await tx.pendingChange.count({
    where: { status: 'pending', effectiveDate: { lte: date } },
  });
  return pending === 0 ? undefined : `Pending changes due by ${date}: ${pending}.`;
}

/** Does what time brings. It reads only the policies that are due, and catches up on missed days in order. */
@Injectable()
export class Scheduler {
  readonly loop: Loop;

  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly administrator: Administrator,
    private readonly recorder: Recorder,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    background: Background,
  ) {
    this.loop = background.run({
      name: 'scheduler',
      idleMs: 1000,
      step: () =>
        this.database.transaction(async (tx) => (await this.applyPending(tx)) || this.advancePolicies(tx)),
    });
  }

  private async applyPending(tx: Tx): Promise<boolean> {
    await lock(tx, PENDING_LOCK);
    const row = await tx.pendingChange.findFirst({
      where: { status: 'pending', effectiveDate: { lte: this.clock.today() } },
      orderBy: [{ effectiveDate: 'asc' }, { id: 'asc' }],
    });
    if (!row) return false;
    const { id, policyNumber, effectiveDate: date } = row;
    const [origin, request] = [row.origin as Origin, row.request as PendingRequest];
    try {
      if (request.type === 'issue') {
        await this.administrator.issue(tx, origin, policyNumber, request, date, date);
      } else {
        const head = await this.administrator.lock(tx, policyNumber);
        const planned = await this.administrator.plan(
          tx,
          head,
          { change: request, date },
          later(date, head.asOf),
        );
        await this.administrator.commit(tx, origin, planned);
      }
      await tx.pendingChange.update({ where: { id }, data: { status: 'applied' } });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Problem)) throw error;
      await tx.pendingChange.update({ where: { id }, data: { status: 'refused', reason: error.message } });
      await this.outbox.publish(tx, origin, REQUEST_REFUSED, [
        { policyNumber, requestId: `pending/${id}`, ...refusalOf(error) },
      ]);
    }
    return true;
  }

  /** A policy that is held up, as by a missing price, is tried again when the catalogue has grown. */
  private async advancePolicies(tx: Tx): Promise<boolean> {
    const today = this.clock.today();
    const due = await tx.$queryRaw<{ policyNumber: string; position: number }[]>`
      WITH catalogue AS MATERIALIZED (SELECT count(*)::int AS position FROM catalogue_items)
      SELECT policy_number AS "policyNumber", (SELECT position FROM catalogue) FROM policies
      WHERE next_due_date <= ${today}::text::date AND (blocked_at_position IS NULL OR blocked_at_position < (SELECT position FROM catalogue))
      ORDER BY next_due_date LIMIT ${BATCH_POLICIES} FOR UPDATE SKIP LOCKED`;
    if (!due[0]) return false;

    const heads = await readHeads(
      tx,
      due.map(({ policyNumber }) => policyNumber),
    );
    const catalogue = await this.catalogue
      .loader(tx)
      .load(heads.map(({ policy, asOf }) => needToAdvance(policy, asOf, today)));
    const entries: Entry[] = [];
    const blocked: { policyNumber: string; reason: string }[] = [];
    for (const head of heads) {
      const { policyNumber } = head;
      const timeline = new Timeline(head.policy, head.asOf, catalogue);
      const reason = timeline.advanceIfAble(today)?.message;
      entries.push(entryOf(policyNumber, head, timeline));
      if (reason !== undefined) blocked.push({ policyNumber, reason });
    }
    await this.recorder.record(tx, schedulerOrigin(), entries);
    await tx.$executeRaw`
      UPDATE policies SET blocked_reason = reason, blocked_at_position = ${due[0].position}
      FROM json_to_recordset(${JSON.stringify(blocked)}::json) AS held ("policyNumber" text COLLATE "C", reason text) WHERE policy_number = "policyNumber"`;
    return true;
  }
}
