import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type PlanType, RATE_WEIGHTS, valuationRate, yieldAverages } from '#actuarial';
import {
  type ValuationRates,
  type ValuationRatesQuery,
  identifier,
  valuationRates,
  valuationRatesQuery,
} from '#contracts';
import { Database, Route, STAFF } from '#platform';
import { CatalogueReplica, yieldSeries } from '#replicas';

@ApiTags('reserving')
@Controller('v1/valuation-rates')
export class ValuationRatesController {
  constructor(
    private readonly database: Database,
    private readonly catalogue: CatalogueReplica,
  ) {}

  @Route('GET', ':series', {
    summary: "Work out a year's US valuation rates from a series of bond yields",
    access: STAFF,
    returns: valuationRates,
  })
  async rates(
    @Param('series', { schema: identifier }) series: string,
    @Query({ schema: valuationRatesQuery }) query: ValuationRatesQuery,
  ): Promise<ValuationRates> {
    await this.catalogue.reach(query.minCataloguePosition);
    const averages = yieldAverages(series, await yieldSeries(this.database.client, series), query.year);
    const rates = [true, false].flatMap((guaranteesLaterPremiums) =>
      RATE_WEIGHTS.map(({ upToYears }) => {
        const rateFor = (planType: PlanType): number =>
          valuationRate(
            { planType, guaranteeYears: upToYears, guaranteesLaterPremiums, cashSettlement: true },
            averages,
          ).rate;
        return {
          upToYears: upToYears === Infinity ? undefined : upToYears,
          guaranteesLaterPremiums,
          A: rateFor('A'),
          B: rateFor('B'),
          C: rateFor('C'),
        };
      }),
    );
    const immediate = valuationRate(
      { planType: 'immediate', guaranteeYears: 0, guaranteesLaterPremiums: true, cashSettlement: false },
      averages,
    ).rate;
    return { ...averages, immediate, rates };
  }
}
