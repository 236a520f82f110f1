import { Controller, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AmountsOwed,
  type AmountsOwedQuery,
  type Page,
  amountsOwed,
  amountsOwedQuery,
  page,
} from '#contracts';
import { Route, STAFF } from '#platform';
import { AmountsOwedReader } from './amounts-owed.ts';

@ApiTags('policy')
@Controller('v1/policy/amounts-owed')
export class AmountsOwedController {
  constructor(private readonly owed: AmountsOwedReader) {}

  @Route('GET', '', {
    summary: 'List the policies with a refund due or an amount to recover',
    access: STAFF,
    returns: page(amountsOwed),
  })
  list(@Query({ schema: amountsOwedQuery }) query: AmountsOwedQuery): Promise<Page<AmountsOwed>> {
    return this.owed.list(query);
  }
}
