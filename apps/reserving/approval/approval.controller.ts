import { Controller, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Valuation, uuid, valuation } from '#contracts';
import { Route, Write, type WriteRequest } from '#platform';
import { Approvals } from './approval.ts';

@ApiTags('reserving')
@Controller('v1/valuations/:id')
export class ApprovalController {
  constructor(private readonly approvals: Approvals) {}

  @Route('POST', 'approval', {
    summary: "Approve someone else's valuation, which locks it and publishes its journal",
    access: ['actuary'],
    returns: valuation,
  })
  approve(@Param('id', { schema: uuid }) id: string, @Write() write: WriteRequest): Promise<Valuation> {
    return this.approvals.approve(id, write);
  }
}
