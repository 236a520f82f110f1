import { Injectable } from '@nestjs/common';
import {
  type PlanType,
  RATE_WEIGHTS,
  type YieldDay,
  lifeRates,
  valuationRate,
  yieldAverages,
} from '#actuarial';
import {
  type LifeValuationRates,
  type ValuationRates,
  type ValuationRatesQuery,
  type ValuationRule,
  lifeRateLaw,
} from '#contracts';
import { InputError, orInputError } from '#errors';
import { Database, found } from '#platform';
import { CatalogueReplica, yieldSeries } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { findBasis } from './bases.ts';

@Injectable()
export class ValuationRateTables {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
  ) {}

  async ofYear(series: string, query: ValuationRatesQuery): Promise<ValuationRates> {
    const [terms, yields] = [await this.lifeTerms(series, query), await this.yields(series, query)];
    const averages = yieldAverages(series, yields, query.year);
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
    const life = orInputError(() => lifeRates(terms, yields, query.year));
    return { ...averages, immediate, rates, life: life instanceof InputError ? undefined : life };
  }

  /** These are known a year before those of annuities. */
  async ofLifeInsurance(series: string, query: ValuationRatesQuery): Promise<LifeValuationRates> {
    return lifeRates(await this.lifeTerms(series, query), await this.yields(series, query), query.year);
  }

  private async yields(series: string, { minCataloguePosition }: ValuationRatesQuery): Promise<YieldDay[]> {
    await this.catalogue.reach(minCataloguePosition);
    return yieldSeries(this.database.client, series);
  }

  private async lifeTerms(
    series: string,
    { basis, year }: ValuationRatesQuery,
  ): Promise<NonNullable<ValuationRule['lifeRate']>> {
    if (basis === undefined) return { series, law: lifeRateLaw.parse(undefined) };
    const { content } = found(await findBasis(this.database.client, basis), {
      code: 'basis-not-found',
      id: basis,
    });
    const terms = content.rules.find(
      ({ lifeRate, issuedFrom = '0', issuedTo = '9' }) =>
        lifeRate?.series === series && issuedFrom <= `${year}-12-31` && `${year}-01-01` <= issuedTo,
    )?.lifeRate;
    if (!terms) throw new InputError({ code: 'basis-without-life-rate', basis, series, year }, 'basis');
    return terms;
  }
}
