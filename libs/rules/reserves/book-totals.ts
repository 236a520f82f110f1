import { Amount, type Currency, ZERO, formatAmounts } from '#actuarial';
import { type ProductTotals, TOTALLED_AMOUNTS, type TotalledAmount } from '#contracts';
import type { PolicyResult } from './value-policy.ts';

type Sums = Record<TotalledAmount, Amount>;

/** The exact sums of results, by product and currency. */
export class BookTotals {
  private readonly groups = new Map<
    string,
    { product: string; currency: Currency; policies: number; sums: Sums }
  >();

  add(result: PolicyResult): void {
    const { product, currency, premiumReserve = 0, separateAccount = 0 } = result;
    const key = `${currency} ${product}`;
    const group = this.groups.get(key) ?? {
      product,
      currency,
      policies: 0,
      sums: Object.fromEntries(TOTALLED_AMOUNTS.map((name) => [name, ZERO])) as Sums,
    };
    this.groups.set(key, group);
    const amounts = { ...result, generalAccount: new Amount(premiumReserve).minus(separateAccount) };
    group.policies++;
    for (const name of TOTALLED_AMOUNTS) group.sums[name] = group.sums[name].plus(amounts[name] ?? 0);
  }

  list(): ProductTotals[] {
    return [...this.groups]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, { sums, ...group }]) => ({ ...group, ...formatAmounts(sums, group.currency) }));
  }
}
