import type { CalendarDate } from '#actuarial';
import type { MarketKind, Observation, VersionRef } from '#contracts';
import type { RatedProduct } from './rated-product.ts';

/** The catalogue as pure rules see it. */
export interface CatalogueView {
  product(ref: VersionRef): RatedProduct;
  /** The named version, or else the latest that is on sale on `date`. */
  productOnSale(id: string, date: CalendarDate, version?: number): RatedProduct;
  /** The latest figure of a series on or before `date`. */
  observe(kind: MarketKind, series: string, date: CalendarDate): Observation | undefined;
}
