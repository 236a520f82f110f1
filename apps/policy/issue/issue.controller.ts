import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type IssueOutcome, type IssueRequest, issueOutcome, issueRequest } from '#contracts';
import { Clock, Database, Problem, Route, Write, type WriteRequest, lock, once } from '#platform';
import { CatalogueReplica } from '#replicas';
import { checkedContract, needOfProduct } from '#rules';
import { Administrator } from '../changes/administrator.ts';
import { addPending } from '../schedule/pending.ts';
import { PENDING_LOCK } from '../schedule/scheduler.ts';
import type { Tx } from '../tx.ts';

/** An imported book may already use some numbers of the series. */
async function nextPolicyNumber(tx: Tx): Promise<string> {
  for (;;) {
    const [free] = await tx.$queryRaw<{ number: string }[]>`
      SELECT number FROM (SELECT 'H' || lpad(nextval('policy_numbers')::text, 9, '0') AS number) next
      WHERE NOT EXISTS (SELECT FROM policies WHERE policy_number = number)`;
    if (free) return free.number;
  }
}

@ApiTags('policy')
@Controller('v1/policies')
export class IssueController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly administrator: Administrator,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Issue a policy, with its first premium paid',
    access: ['operator'],
    status: 201,
    returns: issueOutcome,
  })
  async issue(
    @Body({ schema: issueRequest }) request: IssueRequest,
    @Write() write: WriteRequest,
  ): Promise<IssueOutcome> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const today = this.clock.today();
      const { issueDate = today } = request;
      const policyNumber = request.policyNumber ?? (await nextPolicyNumber(tx));
      if (issueDate <= today)
        return this.administrator.issue(tx, write, policyNumber, request, issueDate, today);

      checkedContract(
        await this.catalogue.loader(tx).load([needOfProduct(request.product)]),
        request,
        issueDate,
      );
      await lock(tx, PENDING_LOCK);
      const taken =
        (await tx.policy.count({ where: { policyNumber } })) +
        (await tx.pendingChange.count({ where: { policyNumber, status: 'pending' } }));
      if (taken > 0) throw new Problem('conflict', `Policy ${policyNumber} already exists.`);
      return {
        policyNumber,
        pending: await addPending(tx, write, policyNumber, issueDate, { ...request, type: 'issue' }),
      };
    });
  }
}
