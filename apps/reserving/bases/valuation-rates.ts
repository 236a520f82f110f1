import { Injectable } from '@nestjs/common';
import { type PlanType, RATE_WEIGHTS, valuationRate, yieldAverages } from '#actuarial';
import type { ValuationRates, ValuationRatesQuery } from '#contracts';
import { Database } from '#platform';
import { CatalogueReplica, yieldSeries } from '#replicas';

@Injectable()
export class ValuationRateTables {
  constructor(
    private readonly database: Database,
    private readonly catalogue: CatalogueReplica,
  ) {}

  async ofYear(series: string, query: ValuationRatesQuery): Promise<ValuationRates> {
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
