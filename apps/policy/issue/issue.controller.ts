import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { InputError } from '#actuarial';
import { CatalogueReplica, Products, priceNewBusiness } from '#book';
import { type IssueRequest, type PolicyVersion, issueRequest, policyVersion } from '#contracts';
import { Clock, Database, Route, Write, type WriteRequest, once } from '#platform';
import { Recorder } from '../record/recorder.ts';
import type { Tx } from '../tx.ts';
import { newPolicy } from './new-policy.ts';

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
    private readonly products: Products,
    private readonly recorder: Recorder,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Issue a policy, with its first premium paid',
    access: ['operator'],
    status: 201,
    returns: policyVersion,
  })
  async issue(
    @Body({ schema: issueRequest }) request: IssueRequest,
    @Write() write: WriteRequest,
  ): Promise<PolicyVersion | undefined> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const today = this.clock.today();
      const { issueDate = today } = request;
      if (issueDate > today)
        throw new InputError(`The issue date ${issueDate} is after today, ${today}.`, 'issueDate');
      const product = await this.products.forIssue(tx, request.product, request.productVersion, issueDate);
      const policy = newPolicy(
        product,
        { ...request, issueDate },
        priceNewBusiness(product, request, issueDate),
        issueDate,
      );
      const policyNumber = request.policyNumber ?? (await nextPolicyNumber(tx));
      const [issued] = await this.recorder.record(tx, write, [
        { policyNumber, effectiveDate: issueDate, transaction: { type: 'issued' }, policy },
      ]);
      return issued;
    });
  }
}
