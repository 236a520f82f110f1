import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CatalogueReplica, PolicyReplica } from '#book';
import {
  type SurrenderValue,
  type SurrenderValueQuery,
  policyNumber,
  surrenderValue,
  surrenderValueQuery,
} from '#contracts';
import { Clock, Route, STAFF } from '#platform';
import { surrenderValueOn } from './surrender-value.ts';

@ApiTags('surrender')
@Controller('v1/surrender-values')
export class SurrenderValuesController {
  constructor(
    private readonly policies: PolicyReplica,
    private readonly catalogue: CatalogueReplica,
    private readonly clock: Clock,
  ) {}

  @Route('GET', ':policyNumber', {
    summary: "Quote a policy's surrender value on a date",
    access: STAFF,
    returns: surrenderValue,
  })
  async quote(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: surrenderValueQuery }) { date = this.clock.today(), minVersion }: SurrenderValueQuery,
  ): Promise<SurrenderValue> {
    const current = await this.policies.on(number, date, minVersion);
    return surrenderValueOn(current, await this.catalogue.product(current.policy.product), date);
  }
}
