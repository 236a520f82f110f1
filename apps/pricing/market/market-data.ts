import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { Amount } from '#actuarial';
import {
  type CatalogueContent,
  type DayQuery,
  type MarketKind,
  type MarketPublication,
  type Observation,
  type PriceScale,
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
import { byFund, knownFunds, storedPrices } from './funds.ts';
import { type StoredPrice, pricesPerUnit, storedPrice } from './price-scale.ts';

const byDay = (a: StoredPrice, b: StoredPrice): number => (a.date + a.series < b.date + b.series ? -1 : 1);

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
    const days = curves.map((curve) => validate(yieldCurve, { series: options.id, ...curve }));
    const said = warnings.map((warning) => sentence(warning, language));
    return once(this.database, write, (tx) => this.publish(tx, write, 'yield-curve', days, said));
  }

  async importPrices(
    { file, options }: Upload<z.output<typeof priceImport>>,
    write: WriteRequest,
    language: Language,
  ): Promise<MarketPublication> {
    const read = await readUnitPrices(file, options);
    return once(this.database, write, async (tx) => {
      await this.catalogue.lock(tx);
      const { funds, warnings } = byFund(file.name, read.prices, await knownFunds(tx));
      const scaled = [];
      for (const [fund, prices] of funds) {
        const stored = await storedPrices(tx, fund, prices[0]?.date, prices.at(-1)?.date);
        scaled.push(pricesPerUnit({ ...read, fileName: file.name, fund, prices }, stored, options));
      }
      const days = scaled.flatMap((one) => one.days).map((day) => validate(unitPrice, day));
      const said = [read.warnings, warnings, ...scaled.map((one) => one.warnings)]
        .flat()
        .map((warning) => sentence(warning, language));
      return this.publish(tx, write, 'unit-price', days.sort(byDay), said);
    });
  }

  /** Corrects every day, so that the figure that was imported for it is the price of `per` units. */
  rescale(fund: string, per: PriceScale['per'], write: WriteRequest): Promise<MarketPublication> {
    return once(this.database, write, async (tx) => {
      await this.catalogue.lock(tx);
      const stored = await storedPrices(tx, fund);
      found(stored[0], { code: 'item-not-found', kind: 'unit-price', id: fund });
      const days = stored.map(({ date, price, quotedPer = 1 }) =>
        validate(unitPrice, storedPrice(fund, date, new Amount(price).times(quotedPer).dividedBy(per), per)),
      );
      return this.publish(tx, write, 'unit-price', days, []);
    });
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

  private async publish<Kind extends MarketKind>(
    tx: Tx,
    write: WriteRequest,
    kind: Kind,
    days: CatalogueContent<Kind>[],
    warnings: string[],
  ): Promise<MarketPublication> {
    const dates = days.map(({ date }) => date).sort();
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
  }
}
