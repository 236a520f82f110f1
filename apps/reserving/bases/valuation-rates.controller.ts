import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type LifeValuationRates,
  type ValuationRates,
  type ValuationRatesQuery,
  identifier,
  lifeValuationRates,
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

  @Route('GET', ':series/life', {
    summary: "Work out a year's US valuation and nonforfeiture rates for life insurance",
    access: STAFF,
    returns: lifeValuationRates,
  })
  life(
    @Param('series', { schema: identifier }) series: string,
    @Query({ schema: valuationRatesQuery }) query: ValuationRatesQuery,
  ): Promise<LifeValuationRates> {
    return this.tables.ofLifeInsurance(series, query);
  }
}
