import type { CalendarDate } from '#actuarial';
import { type Observation, type PolicyState, isAccountProduct } from '#contracts';
import { marketDay } from './market.ts';
import type { RatedProduct } from './rated-product.ts';

/** A rule will ask for this product, and for its market data on these days. Without a version, it may ask for any. */
export interface ProductNeed {
  product: { id: string; version?: number };
  days: CalendarDate[];
}

/** A rule will ask for the latest figure of a series on or before a date. */
export type MarketKey = Pick<Observation, 'kind' | 'series' | 'date'>;

/** What must be loaded from the catalogue before a rule runs. */
export type Need = ProductNeed | MarketKey;

/** To value or quote a policy on these days. */
export const needOn = ({ product }: Pick<PolicyState, 'product'>, ...days: CalendarDate[]): ProductNeed => ({
  product,
  days,
});

/** To choose among the versions of a product, and to open a policy of it on these days. */
export const needOfProduct = (id: string, ...days: CalendarDate[]): ProductNeed => ({
  product: { id },
  days,
});

/** The figures that a product's rules may read on these days. */
export function marketKeysOf({ terms }: RatedProduct, days: CalendarDate[]): MarketKey[] {
  if (!isAccountProduct(terms)) return [];
  const series =
    terms.plan === 'variable-annuity'
      ? terms.funds.map(({ id }) => ({ kind: 'unit-price' as const, series: id }))
      : terms.curve === undefined
        ? []
        : [{ kind: 'yield-curve' as const, series: terms.curve }];
  return days.flatMap((day) => series.map((one) => ({ ...one, date: marketDay(terms, day) })));
}

/** One need for each product version, with each of its days once. */
export function mergeByProduct(needs: ProductNeed[]): ProductNeed[] {
  const merged = new Map<string, { product: ProductNeed['product']; days: Set<CalendarDate> }>();
  for (const { product, days } of needs) {
    const key = `${product.id} ${product.version ?? ''}`;
    const entry = merged.get(key) ?? { product, days: new Set() };
    for (const day of days) entry.days.add(day);
    merged.set(key, entry);
  }
  return [...merged.values()].map(({ product, days }) => ({ product, days: [...days] }));
}
