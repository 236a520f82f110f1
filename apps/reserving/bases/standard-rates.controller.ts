import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { ContractClass } from '#actuarial';
import {
  type StandardRateTable,
  type StandardRatesQuery,
  contractClass,
  standardRateTable,
  standardRatesQuery,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { StandardRateTables } from './standard-rate-tables.ts';

@ApiTags('reserving')
@Controller('v1/reserving/standard-rates')
export class StandardRatesController {
  constructor(private readonly tables: StandardRateTables) {}

  @Route('GET', ':contracts', {
    summary: "List the history of Japan's standard rate, as computed from yields and as declared",
    access: STAFF,
    returns: standardRateTable,
  })
  history(
    @Param('contracts', { schema: contractClass }) contracts: ContractClass,
    @Query({ schema: standardRatesQuery }) query: StandardRatesQuery,
    @AcceptLanguage() language: Language,
  ): Promise<StandardRateTable> {
    return this.tables.history(contracts, query, language);
  }
}
