import { Body, Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { later } from '#actuarial';
import {
  type ChangeOutcome,
  type ChangeRequest,
  changeOutcome,
  changeRequest,
  policyNumber,
} from '#contracts';
import { Refusal } from '#errors';
import { Clock, Database, Problem, Route, STAFF, Write, type WriteRequest, once } from '#platform';
import { CatalogueReplica } from '#replicas';
import { addPending, checkCanWait } from '../schedule/pending.ts';
import type { Tx } from '../tx.ts';
import { Administrator, outcomeOf } from './administrator.ts';

@ApiTags('policy')
@Controller('v1/policies/:policyNumber')
export class ChangesController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly administrator: Administrator,
    private readonly clock: Clock,
  ) {}

  @Route('POST', 'transactions', {
    summary: 'Change a policy',
    access: ['operator'],
    status: 201,
    returns: changeOutcome,
  })
  async change(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Body({ schema: changeRequest }) request: ChangeRequest,
    @Write() write: WriteRequest,
  ): Promise<ChangeOutcome> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const head = await this.administrator.lock(tx, number);
      const today = this.clock.today();
      const { change, effectiveDate: date = today, expectedVersion } = request;
      if (expectedVersion !== undefined && expectedVersion !== head.version) {
        throw new Problem(
          'conflict',
          `Policy ${number} is now at version ${head.version}, not ${expectedVersion}. Look at it again.`,
        );
      }
      if (date > today) {
        checkCanWait(head.policy, change);
        return { ...outcomeOf(head), pending: await addPending(tx, write, number, date, change) };
      }
      const planned = await this.administrator.plan(tx, head, { change, date }, today);
      if (planned.outcome.needsConfirming && expectedVersion === undefined) {
        throw new Refusal(
          'preview-first',
          'This undoes later transactions. Preview it, and send the version shown there as expectedVersion.',
        );
      }
      return this.administrator.commit(tx, write, planned);
    });
  }

  @Route('POST', 'previews', {
    summary: 'Show what a change would do, without making it',
    access: STAFF,
    returns: changeOutcome,
  })
  async preview(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Body({ schema: changeRequest }) request: ChangeRequest,
  ): Promise<ChangeOutcome> {
    await this.catalogue.reach(request.minCataloguePosition);
    return this.database.transaction(async (tx) => {
      const today = this.clock.today();
      const { change, effectiveDate: date = today } = request;
      const head = await this.administrator.lock(tx, number);
      return (await this.administrator.plan(tx, head, { change, date }, later(date, today))).outcome;
    });
  }
}
