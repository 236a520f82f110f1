import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import {
  type CatalogueContent,
  type DayQuery,
  type MarketKind,
  type MarketPublication,
  type Observation,
  marketItemId,
  type priceImport,
  unitPrice,
  validate,
  yieldCurve,
  type yieldImport,
} from '#contracts';
import { type Language, sentence } from '#errors';
import { readUnitPrices, readYieldCurves } from '#intake';
import { Database, type Upload, type WriteRequest, found, once } from '#platform';
import { catalogueReach, findObservation } from '#replicas';
import { Catalogue } from '../catalogue/catalogue.ts';
import type { Tx } from '../infrastructure/tx.ts';

/** Yield curves and unit prices, which the catalogue holds as one item a day. */
@Injectable()
export class MarketData {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  async importCurves(
    { file, options }: Upload<z.output<typeof yieldImport>>,
    write: WriteRequest,
    language: Language,
  ): Promise<MarketPublication> {
    const { curves, warnings } = await readYieldCurves(file, options);
    return this.publish(
      write,
      'yield-curve',
      curves.map((curve) => validate(yieldCurve, { series: options.id, ...curve })),
      warnings.map((warning) => sentence(warning, language)),
    );
  }

  async importPrices(
    { file, options }: Upload<z.output<typeof priceImport>>,
    write: WriteRequest,
    language: Language,
  ): Promise<MarketPublication> {
    const { prices, warnings } = await readUnitPrices(file, options);
    return this.publish(
      write,
      'unit-price',
      prices.map(({ fund, ...price }) => validate(unitPrice, { series: fund, ...price })),
      warnings.map((warning) => sentence(warning, language)),
    );
  }

  async read(kind: MarketKind, series: string, { date }: DayQuery): Promise<Observation> {
    const seen = await findObservation(this.database.client, kind, series, date ?? '9999');
    return found(
      seen,
      date === undefined
        ? { code: 'item-not-found', kind, id: series }
        : { code: 'item-not-found.by-date', kind, id: series, date },
    );
  }

  private publish<Kind extends MarketKind>(
    write: WriteRequest,
    kind: Kind,
    days: CatalogueContent<Kind>[],
    warnings: string[],
  ): Promise<MarketPublication> {
    const dates = days.map(({ date }) => date).sort();
    return once(this.database, write, async (tx) => {
      const published = await this.catalogue.publishAll(
        tx,
        write,
        kind,
        days.map((content) => ({ id: marketItemId(content), content })),
      );
      const added = published.filter(({ version }) => version === 1).length;
      return {
        series: [...new Set(days.map(({ series }) => series))],
        firstDate: String(dates[0]),
        lastDate: String(dates.at(-1)),
        added,
        corrected: published.length - added,
        unchanged: days.length - published.length,
        position: (await catalogueReach(tx)).highest,
        warnings,
      };
    });
  }
}
