import { randomUUID } from 'node:crypto';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { later } from '#actuarial';
import { InputError, messageOf, sentenceColumns } from '#errors';
import {
  Background,
  Clock,
  Database,
  type Loop,
  type Origin,
  Problem,
  bulk,
  lock,
  mapInSlices,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import { Timeline, needToAdvance } from '#rules';
import { PolicyChanges } from '../changes/policy-changes.ts';
import { RequestAnswers } from '../changes/request-answers.ts';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { PolicyIssuer } from '../issue/policy-issuer.ts';
import { PENDING_LOCK, type PendingRequest } from '../pending/pending-changes.ts';
import { Recorder, entryOf, readHeads } from '../record/recorder.ts';

const BATCH_POLICIES = 2000;

export function schedulerOrigin(): Origin {
  const id = randomUUID();
  return { actor: 'scheduler', correlationId: id, causationId: id };
}

/** Applies pending changes and the steps that fall due. It reads only the policies that are due, and catches up on missed days in order. */
@Injectable()
export class Scheduler implements OnApplicationBootstrap {
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly changes: PolicyChanges,
    private readonly recorder: Recorder,
    private readonly issuer: PolicyIssuer,
    private readonly answers: RequestAnswers,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.loop = this.background.run({
      name: 'scheduler',
      afterChangeMs: 1000,
      step: () =>
        this.database.quietly(async (tx) => (await this.applyPending(tx)) || this.advancePolicies(tx)),
    });
  }

  wake(): void {
    this.loop?.wake();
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
        await this.issuer.record(tx, origin, policyNumber, request, date, date);
      } else {
        const head = await this.changes.lock(tx, policyNumber);
        const planned = await this.changes.plan(tx, head, { change: request, date }, later(date, head.asOf));
        await this.changes.commit(tx, origin, planned);
      }
      await tx.pendingChange.update({ where: { id }, data: { status: 'applied' } });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Problem)) throw error;
      await tx.pendingChange.update({
        where: { id },
        data: { status: 'refused', ...sentenceColumns('reason', messageOf(error)) },
      });
      await this.answers.refuse(tx, { policyNumber, requestId: `pending/${id}`, origin }, error);
    }
    return true;
  }

  /** A policy that is held up, as by a missing price, is tried again when the catalogue has grown. */
  private async advancePolicies(tx: Tx): Promise<boolean> {
    // A bank's file may hold the premium that keeps a policy from lapsing, and it takes its policies' steps itself.
    if (
      await tx.import.findFirst({ where: { ...UNFINISHED_IMPORT, kind: 'payments' }, select: { id: true } })
    )
      return false;
    const today = this.clock.today();
    const due = await bulk(tx).$queryRaw<{ policyNumber: string; position: number }[]>`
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
    const blocked: { policyNumber: string; reason: string; reasonCoded: object }[] = [];
    const entries = await mapInSlices(heads, (head) => {
      const { policyNumber } = head;
      const timeline = new Timeline(head.policy, head.asOf, catalogue);
      const obstacle = timeline.advanceIfAble(today);
      if (obstacle) blocked.push({ policyNumber, ...sentenceColumns('reason', messageOf(obstacle)) });
      return entryOf(policyNumber, head, timeline);
    });
    await this.recorder.record(tx, schedulerOrigin(), entries);
    await tx.$executeRaw`
      UPDATE policies SET blocked_reason = reason, blocked_reason_coded = "reasonCoded", blocked_at_position = ${due[0].position}
      FROM json_to_recordset(${JSON.stringify(blocked)}::json) AS held ("policyNumber" text COLLATE "C", reason text, "reasonCoded" jsonb)
      WHERE policy_number = "policyNumber"`;
    return true;
  }
}
