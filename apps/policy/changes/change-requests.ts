import { Injectable } from '@nestjs/common';
import { later } from '#actuarial';
import type { ChangeOutcome, ChangeRequest } from '#contracts';
import { type Language, Refusal, sentence } from '#errors';
import { Clock, Database, Problem, type WriteRequest, once } from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { addPending, checkCanWait } from '../pending/pending-changes.ts';
import { type Outcome, PolicyChanges, outcomeOf } from './policy-changes.ts';

function worded(outcome: Outcome, language: Language): ChangeOutcome {
  return {
    ...outcome,
    dropped: outcome.dropped.map((step) => ({ ...step, reason: sentence(step.reason, language) })),
  };
}

/** A user's request to change a policy: made now, left pending, or only previewed. */
@Injectable()
export class ChangeRequests {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly changes: PolicyChanges,
    private readonly clock: Clock,
  ) {}

  async change(
    number: string,
    request: ChangeRequest,
    write: WriteRequest,
    language: Language,
  ): Promise<ChangeOutcome> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const head = await this.changes.lock(tx, number);
      const today = this.clock.today();
      const { change, effectiveDate: date = today, expectedVersion } = request;
      if (expectedVersion !== undefined && expectedVersion !== head.version) {
        throw new Problem('conflict', {
          code: 'version-moved-on',
          policyNumber: number,
          version: head.version,
          expectedVersion,
        });
      }
      if (date > today) {
        checkCanWait(head.policy, change);
        return {
          ...worded(outcomeOf(head), language),
          pending: await addPending(tx, write, number, date, change),
        };
      }
      const planned = await this.changes.plan(tx, head, { change, date }, today);
      if (planned.outcome.needsConfirming && expectedVersion === undefined) {
        throw new Refusal({ code: 'preview-first' });
      }
      return worded(await this.changes.commit(tx, write, planned), language);
    });
  }

  async preview(number: string, request: ChangeRequest, language: Language): Promise<ChangeOutcome> {
    await this.catalogue.reach(request.minCataloguePosition);
    return this.database.transaction(async (tx) => {
      const today = this.clock.today();
      const { change, effectiveDate: date = today } = request;
      const head = await this.changes.lock(tx, number);
      const { outcome } = await this.changes.plan(tx, head, { change, date }, later(date, today));
      return worded(outcome, language);
    });
  }
}
