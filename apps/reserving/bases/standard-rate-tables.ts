import { Injectable } from '@nestjs/common';
import {
  type ContractClass,
  type StandardRateTerms,
  addMonths,
  later,
  standardRateHistory,
} from '#actuarial';
import { DEFAULT_STANDARD_RATES, type StandardRateTable, type StandardRatesQuery } from '#contracts';
import { InputError, type Language, sentence } from '#errors';
import { Clock, Database, found } from '#platform';
import { CatalogueReplica, yieldCurves } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { findBasis } from './bases.ts';

@Injectable()
export class StandardRateTables {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly clock: Clock,
  ) {}

  /** Every declaration, and every review whose base date has come. */
  async history(
    contracts: ContractClass,
    query: StandardRatesQuery,
    language: Language,
  ): Promise<StandardRateTable> {
    await this.catalogue.reach(query.minCataloguePosition);
    const terms = await this.termsOf(contracts, query);
    const { series = terms.series } = query;
    const curves = series === undefined ? [] : await yieldCurves(this.database.client, series);
    const today = this.clock.today();
    const lag = Math.max(0, ...terms.formulas.map(({ lagMonths }) => lagMonths));
    const until = later(addMonths(today, lag), terms.declared.at(-1)?.from ?? today);
    const periods = standardRateHistory({ ...terms, series }, curves, until)
      .filter(
        ({ appliesFrom, baseDate = today }) =>
          baseDate <= today || terms.declared.some(({ from }) => from === appliesFrom),
      )
      .map(({ unknown, lacking = unknown, ...period }) => ({
        ...period,
        lacking: lacking && sentence(lacking, language),
      }));
    return { contracts, series, periods };
  }

  private async termsOf(
    contracts: ContractClass,
    { basis: id, version }: StandardRatesQuery,
  ): Promise<StandardRateTerms> {
    if (id === undefined) return DEFAULT_STANDARD_RATES[contracts];
    const { content } = found(await findBasis(this.database.client, id, version), {
      code: 'basis-not-found',
      id,
    });
    const terms = content.standardRates?.[contracts];
    if (!terms) throw new InputError({ code: 'standard-rates-not-in-basis', basis: id, contracts });
    return terms;
  }
}
