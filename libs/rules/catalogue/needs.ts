import type { CalendarDate } from '#actuarial';
import type { PolicyState } from '#contracts';
import type { MarketKey } from '../market/market.ts';

/** A rule will ask for this product, and for its market data on these days. Without a version, it may ask for any. */
export interface ProductNeed {
  product: { id: string; version?: number };
  days: CalendarDate[];
  fundsHeld: string[];
}

/** What must be loaded from the catalogue before a rule runs. */
export type Need = ProductNeed | MarketKey;

/** To value or quote a policy on these days. */
export function needOn(
  { product, units }: Pick<PolicyState, 'product' | 'units'>,
  ...days: CalendarDate[]
): ProductNeed {
  return { product, days, fundsHeld: units ? Object.keys(units) : [] };
}

/** To choose among the versions of a product, and to open a policy of it on these days. */
export function needOfProduct(id: string, ...days: CalendarDate[]): ProductNeed {
  return { product: { id }, days, fundsHeld: [] };
}

/** One need for each product version, with each of its days and funds once. */
export function mergeByProduct(needs: ProductNeed[]): ProductNeed[] {
  const merged = new Map<
    string,
    { product: ProductNeed['product']; days: Set<CalendarDate>; funds: Set<string> }
  >();
  for (const { product, days, fundsHeld } of needs) {
    const key = `${product.id} ${product.version ?? ''}`;
    let entry = merged.get(key);
    if (!entry) merged.set(key, (entry = { product, days: new Set(), funds: new Set() }));
    for (const day of days) entry.days.add(day);
    for (const fund of fundsHeld) entry.funds.add(fund);
  }
  return [...merged.values()].map(({ product, days, funds }) => ({
    product,
    days: [...days],
    fundsHeld: [...funds],
  }));
}
