import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type ValuationRates,
  type ValuationRatesQuery,
  identifier,
  valuationRates,
  valuationRatesQuery,
} from '#contracts';
import { Route, STAFF } from '#platform';
import { ValuationRateTables } from './valuation-rates.ts';

@ApiTags('reserving')
@Controller('v1/valuation-rates')
export class ValuationRatesController {
  constructor(private readonly tables: ValuationRateTables) {}

  @Route('GET', ':series', {
    summary: "Work out a year's US valuation rates from a series of bond yields",
    access: STAFF,
    returns: valuationRates,
  })
  rates(
    @Param('series', { schema: identifier }) series: string,
    @Query({ schema: valuationRatesQuery }) query: ValuationRatesQuery,
  ): Promise<ValuationRates> {
    return this.tables.ofYear(series, query);
  }
}
