import { Amount, type Currency, formatAmounts, sumOf } from '#actuarial';
import type { ProductTotals, Valuation } from '#contracts';

const TOTALLED = ['sumAssured', 'cashValue', 'premiumReserve', 'unearnedPremium'] as const;
type Totalled = (typeof TOTALLED)[number];

/** One policy's amounts, or the totals of several. */
type Part = Partial<Record<Totalled, string>> & { product: string; currency: Currency; policies: number };

function grouped(parts: Part[], keyOf: (part: Part) => string): [Part, ...Part[]][] {
  const groups = new Map<string, [Part, ...Part[]]>();
  for (const part of parts) {
    const group = groups.get(keyOf(part));
    if (group) group.push(part);
    else groups.set(keyOf(part), [part]);
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

function totalOf(group: [Part, ...Part[]]): Omit<ProductTotals, 'product'> {
  const [{ currency }] = group;
  const sums = TOTALLED.map((name) => [name, sumOf(group.map((part) => new Amount(part[name] ?? 0)))]);
  const policies = group.reduce((count, part) => count + part.policies, 0);
  return {
    currency,
    policies,
    ...formatAmounts(Object.fromEntries(sums) as Record<Totalled, Amount>, currency),
  };
}

export function totalsByProduct(parts: Part[]): ProductTotals[] {
  return grouped(parts, ({ currency, product }) => `${currency} ${product}`).map((group) => ({
    product: group[0].product,
    ...totalOf(group),
  }));
}

export function totalsByCurrency(parts: Part[]): Valuation['byCurrency'] {
  return grouped(parts, ({ currency }) => currency).map(totalOf);
}
