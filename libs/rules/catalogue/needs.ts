import type { CalendarDate } from '#actuarial';
import type { PolicyState, Proposal } from '#contracts';
import type { MarketKey } from '../market/market.ts';
import type { RatedProduct } from '../model/cover.ts';
import { declarationKeys } from '../model/declarations.ts';

/** A rule will ask for this product, and for its market data on these days. Without a version, it may ask for any. */
export interface ProductNeed {
  product: { id: string; version?: number };
  days: CalendarDate[];
  fundsHeld: string[];
  /** Other products that it will ask for, on the same days. */
  riders?: ProductNeed['product'][] | undefined;
}

/** What must be loaded from the catalogue before a rule runs. */
export type Need = ProductNeed | MarketKey;

/** To value or quote a policy on these days. */
export function needOn(
  { product, units, riders }: Pick<PolicyState, 'product' | 'units' | 'riders'>,
  ...days: CalendarDate[]
): ProductNeed {
  return {
    product,
    days,
    fundsHeld: units ? Object.keys(units) : [],
    riders: riders?.map((rider) => rider.product),
  };
}

/** To choose among the versions of a product, and to open a policy of it on these days. */
export function needOfProduct(id: string, ...days: CalendarDate[]): ProductNeed {
  return { product: { id }, days, fundsHeld: [] };
}

/** The same, for a proposal's main cover and its riders. */
export function needOfProposal(
  { product, riders }: Pick<Proposal, 'product' | 'riders'>,
  ...days: CalendarDate[]
): ProductNeed {
  return { ...needOfProduct(product, ...days), riders: riders?.map((rider) => ({ id: rider.product })) };
}

/** The figures that a need asks for, once its product is known. */
export function keysNeeded(product: RatedProduct, { days, fundsHeld }: ProductNeed): MarketKey[] {
  return days.flatMap((day) => [...product.marketKeys(day, fundsHeld), ...declarationKeys(product, day)]);
}

/** One need for each product version, with each of its days and funds once. */
export function mergeByProduct(needs: ProductNeed[]): ProductNeed[] {
  const merged = new Map<
    string,
    { product: ProductNeed['product']; days: Set<CalendarDate>; funds: Set<string> }
  >();
  const add = (product: ProductNeed['product'], days: CalendarDate[], fundsHeld: string[]): void => {
    const key = `${product.id} ${product.version ?? ''}`;
    let entry = merged.get(key);
    if (!entry) merged.set(key, (entry = { product, days: new Set(), funds: new Set() }));
    for (const day of days) entry.days.add(day);
    for (const fund of fundsHeld) entry.funds.add(fund);
  };
  for (const { product, days, fundsHeld, riders = [] } of needs) {
    add(product, days, fundsHeld);
    for (const rider of riders) add(rider, days, []);
  }
  return [...merged.values()].map(({ product, days, funds }) => ({
    product,
    days: [...days],
    fundsHeld: [...funds],
  }));
}
