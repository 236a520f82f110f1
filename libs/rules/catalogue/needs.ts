import type { CalendarDate } from '#actuarial';
import type { PolicyState, Proposal } from '#contracts';
import type { MarketKey } from '../market/market.ts';
import type { RatedProduct } from '../model/cover.ts';
import { declarationKeys } from '../model/declarations.ts';
import { memoize } from '../model/memoize.ts';

/** A rule will ask for this product, and for its market data on these days. Without a version, it may ask for any. */
export interface ProductNeed {
  product: { id: string; version?: number };
  days: CalendarDate[];
  fundsHeld: string[];
  /** Other products that it will ask for, on the same days. */
  riders?: ProductNeed['product'][] | undefined;
  /** Of policies that may be opened, or read from an extract. */
  issueDates?: CalendarDate[];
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

/** The same for many policies: one need for each product version, and one more for each fund that its policies hold. */
export function needsOfAll(
  policies: Pick<PolicyState, 'product' | 'units' | 'riders'>[],
  days: CalendarDate[],
): Need[] {
  const needs: Need[] = [];
  const declare = memoize(Infinity, (id: string, version: number, fund: string | undefined) =>
    needs.push({ product: { id, version }, days, fundsHeld: fund === undefined ? [] : [fund] }),
  );
  for (const {
    product: { id, version },
    units,
    riders,
  } of policies) {
    declare(id, version, undefined);
    if (riders) for (const { product } of riders) declare(product.id, product.version, undefined);
    if (units) for (const fund in units) declare(id, version, fund);
  }
  return needs;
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
export function keysNeeded(
  product: RatedProduct,
  { days, fundsHeld, issueDates = [] }: ProductNeed,
): MarketKey[] {
  return [
    ...days.flatMap((day) => [...product.marketKeys(day, fundsHeld), ...declarationKeys(product, day)]),
    ...issueDates.flatMap((day) => product.issueKeys?.(day) ?? []),
  ];
}

/** One need for each product version, with each of its days and funds once. */
export function mergeByProduct(needs: ProductNeed[]): ProductNeed[] {
  const merged = new Map<
    string,
    {
      product: ProductNeed['product'];
      days: Set<CalendarDate>;
      funds: Set<string>;
      issues: Set<CalendarDate>;
    }
  >();
  const add = ({ product, days, fundsHeld, issueDates = [] }: ProductNeed): void => {
    const key = `${product.id} ${product.version ?? ''}`;
    let entry = merged.get(key);
    if (!entry) merged.set(key, (entry = { product, days: new Set(), funds: new Set(), issues: new Set() }));
    for (const day of days) entry.days.add(day);
    for (const fund of fundsHeld) entry.funds.add(fund);
    for (const day of issueDates) entry.issues.add(day);
  };
  for (const need of needs) {
    add(need);
    for (const rider of need.riders ?? []) add({ product: rider, days: need.days, fundsHeld: [] });
  }
  return [...merged.values()].map(({ product, days, funds, issues }) => ({
    product,
    days: [...days],
    fundsHeld: [...funds],
    issueDates: [...issues],
  }));
}
