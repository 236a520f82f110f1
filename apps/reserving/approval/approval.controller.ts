import { Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { VALUATION_FINISHED, type Valuation, uuid, valuation } from '#contracts';
import { Outbox } from '#messaging';
import { Clock, Database, Route, Write, type WriteRequest, lock, once } from '#platform';
import { valuationOf } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';
import { approve } from './approval.ts';

@ApiTags('reserving')
@Controller('v1/valuations/:id')
export class ApprovalController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  @Route('POST', 'approval', {
    summary: "Approve someone else's valuation, which locks it and publishes its journal",
    access: ['actuary'],
    returns: valuation,
  })
  approve(@Param('id', { schema: uuid }) id: string, @Write() write: WriteRequest): Promise<Valuation> {
    return once(this.database, write, async (tx) => {
      await lock(tx, 'approvals');
      const approved = valuationOf(await approve(tx, id, write.actor, this.clock.now()));
      await this.outbox.publish(tx, write, VALUATION_FINISHED, [approved]);
      return approved;
    });
  }
}
