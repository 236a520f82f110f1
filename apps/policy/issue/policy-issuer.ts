import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import type { IssueOutcome, IssueRequest, PolicyVersion } from '#contracts';
import { InvariantError } from '#errors';
import { Clock, Database, type Origin, Problem, type WriteRequest, lock, once } from '#platform';
import { CatalogueReplica } from '#replicas';
import { needOfProposal, needToIssue, planIssue, proposedPolicy } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { PENDING_LOCK, addPending } from '../pending/pending-changes.ts';
import { Recorder, entryOf } from '../record/recorder.ts';

/** An imported book may already use some numbers of the series. */
async function nextPolicyNumber(tx: Tx): Promise<string> {
  for (;;) {
    const [free] = await tx.$queryRaw<{ number: string }[]>`
      SELECT number FROM (SELECT 'H' || lpad(nextval('policy_numbers')::text, 9, '0') AS number) next
      WHERE NOT EXISTS (SELECT FROM policies WHERE policy_number = number)`;
    if (free) return free.number;
  }
}

/** Issues a policy, or leaves it pending until its date of issue. */
@Injectable()
export class PolicyIssuer {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly recorder: Recorder,
    private readonly clock: Clock,
  ) {}

  async issue(request: IssueRequest, write: WriteRequest): Promise<IssueOutcome> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const today = this.clock.today();
      const { issueDate = today } = request;
      const policyNumber = request.policyNumber ?? (await nextPolicyNumber(tx));
      if (issueDate <= today) return this.record(tx, write, policyNumber, request, issueDate, today);

      proposedPolicy(await this.catalogue.loader(tx).load([needOfProposal(request)]), request, issueDate);
      await lock(tx, PENDING_LOCK);
      const taken =
        (await tx.policy.count({ where: { policyNumber } })) +
        (await tx.pendingChange.count({ where: { policyNumber, status: 'pending' } }));
      if (taken > 0) throw new Problem('conflict', { code: 'policy-exists', policyNumber });
      return {
        policyNumber,
        pending: await addPending(tx, write, policyNumber, issueDate, { ...request, type: 'issue' }),
      };
    });
  }

  /** Records the issue, and all that has fallen due between `issueDate` and `today`. */
  async record(
    tx: Tx,
    origin: Origin,
    policyNumber: string,
    request: IssueRequest,
    issueDate: CalendarDate,
    today: CalendarDate,
  ): Promise<PolicyVersion> {
    const catalogue = await this.catalogue.loader(tx).load([needToIssue(request, issueDate, today)]);
    const entry = entryOf(policyNumber, null, planIssue(catalogue, request, issueDate, today));
    if (await tx.policy.count({ where: { policyNumber } }))
      throw new Problem('conflict', { code: 'policy-exists', policyNumber });
    const latest = (await this.recorder.record(tx, origin, [entry])).at(-1);
    if (!latest) throw new InvariantError('An issue recorded no version.');
    return latest;
  }
}
