import { Amount, type Currency, formatAmounts, sumOf } from '#actuarial';
import {
  OPTIONAL_COUNTS,
  OPTIONAL_TOTALS,
  type ProductTotals,
  TOTALLED_AMOUNTS,
  type TotalledAmount,
  type Valuation,
} from '#contracts';

/** The totals of some policies of one product. */
export type TotalsPart = Partial<Record<TotalledAmount | (typeof OPTIONAL_TOTALS)[number], string | null>> & {
  riders?: number;
  unreservedGuarantees?: number;
  product: string;
  currency: Currency;
  policies: number;
};

type Group = [TotalsPart, ...TotalsPart[]];

function grouped(parts: TotalsPart[], keyOf: (part: TotalsPart) => string): Group[] {
  const groups = new Map<string, Group>();
  for (const part of parts) {
    const group = groups.get(keyOf(part));
    if (group) group.push(part);
    else groups.set(keyOf(part), [part]);
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

function totalOf(group: Group): Omit<ProductTotals, 'product'> {
  const [{ currency }] = group;
  const sums = [
    ...TOTALLED_AMOUNTS,
    ...OPTIONAL_TOTALS.filter((name) => group.some((part) => part[name])),
  ].map((name) => [name, sumOf(group.map((part) => new Amount(part[name] ?? 0)))]);
  const counts = OPTIONAL_COUNTS.map(
    (name) => [name, group.reduce((count, part) => count + (part[name] ?? 0), 0)] as const,
  ).filter(([, count]) => count !== 0);
  const policies = group.reduce((count, part) => count + part.policies, 0);
  return {
    currency,
    policies,
    ...Object.fromEntries(counts),
    ...formatAmounts(Object.fromEntries(sums) as Record<TotalledAmount, Amount>, currency),
  };
}

export function totalsByProduct(parts: TotalsPart[]): ProductTotals[] {
  return grouped(parts, ({ currency, product }) => `${currency} ${product}`).map((group) => ({
    product: group[0].product,
    ...totalOf(group),
  }));
}

export function totalsByCurrency(parts: TotalsPart[]): Valuation['byCurrency'] {
  return grouped(parts, ({ currency }) => currency).map(totalOf);
}

/** `later` less `earlier`, by product. */
export function changeBetween(earlier: ProductTotals[], later: ProductTotals[]): ProductTotals[] {
  const negated = earlier.map((totals) => ({
    ...totals,
    policies: -totals.policies,
    ...Object.fromEntries(OPTIONAL_COUNTS.map((name) => [name, -(totals[name] ?? 0)])),
    ...Object.fromEntries(
      [...TOTALLED_AMOUNTS, ...OPTIONAL_TOTALS].flatMap((name) => {
        const sum = totals[name];
        return sum === undefined ? [] : [[name, new Amount(sum).negated().toFixed()]];
      }),
    ),
  }));
  return totalsByProduct([...later, ...negated]);
}
