import { type Currency, floats } from '#actuarial';
import { type ProductTotals, type StandIn, mergeStandIns } from '#contracts';
import type { Message } from '#errors';
import { hasSeveralCovers } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { memoize } from '../model/memoize.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { dividendReserveOf } from './explanation.ts';
import { ProductSums } from './product-sums.ts';
import { valueQuietMonth } from './quiet-month.ts';
import { coverRows, coversTogether } from './several-covers.ts';
import { type Tally, addToProduct, entryFor } from './tally.ts';
import {
  type BookRow,
  type Contribution,
  type MonthContext,
  type PolicyResult,
  valuePolicy,
} from './value-policy.ts';

export interface OpeningException {
  row: BookRow;
  reason: Message;
}

/**
 * Values policies one after another, and gathers what they add up to. It works in floats, and gives just what
 * `valuePolicy` gives in decimals. A policy that floats cannot hold, or that has any fault, is valued again that way.
 */
export class BookValuation {
  readonly tally: Tally = {};
  readonly openingExceptions: OpeningException[] = [];
  /** How many covers went each way, from the quickest to the slowest. */
  readonly ways = { quietMonth: 0, floats: 0, decimals: 0 };
  private readonly figures: StandIn[] = [];
  private readonly sums = new Map<string, ProductSums>();
  private readonly sumsOf = memoize(Infinity, (currency: Currency, product: string) => {
    const sums = new ProductSums(product, currency);
    this.sums.set(`${currency} ${product}`, sums);
    return sums;
  });
  private readonly tallyOf = memoize(Infinity, (currency: Currency, product: string) =>
    entryFor(this.tally, product, currency),
  );
  private readonly unguarded: MonthContext;

  constructor(
    private readonly catalogue: CatalogueView,
    private readonly context: MonthContext,
  ) {
    this.unguarded = { ...context, onDefect: undefined };
  }

  /** A policy that has ended has no result. */
  add(row: BookRow): PolicyResult | undefined {
    const { result, entries, openingException, standIns } = this.wholeContribution(row);
    for (const entry of entries)
      addToProduct(this.tallyOf(entry.policy.currency, entry.policy.product.id), entry);
    if (standIns.length > 0) this.figures.push(...standIns);
    if (openingException) this.openingExceptions.push({ row, reason: openingException });
    if (!result || result.exception) return result;
    const { currency, product, covers } = result;
    if (covers) for (const one of covers) this.sumsOf(currency, one.product).add(one, one.cover);
    else this.sumsOf(currency, product).add(result);
    if (row.policy.dividends) {
      result.dividendReserve = dividendReserveOf(
        new PolicyOnDate(row.policy, this.context.closingDate, this.catalogue),
      );
      this.sumsOf(currency, product).addDividends(result.dividendReserve);
    }
    return result;
  }

  get standIns(): StandIn[] {
    return mergeStandIns(this.figures);
  }

  /** By currency and product, without the exceptions. */
  totals(): ProductTotals[] {
    return [...this.sums].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, sums]) => sums.totals());
  }

  private wholeContribution(row: BookRow): Contribution {
    const { policy, before = policy } = row;
    if (!hasSeveralCovers(policy) && !hasSeveralCovers(before)) return this.contributionOf(row);
    const parts = coverRows(row, this.context.openingDate).map((one) => ({
      cover: one.cover,
      contribution: this.contributionOf(one),
    }));
    return coversTogether(row, parts);
  }

  private contributionOf(row: BookRow): Contribution {
    try {
      const quiet = valueQuietMonth(this.catalogue, row, this.context);
      const quick = quiet ?? valuePolicy(this.catalogue, row, this.unguarded, floats);
      if (!quick.result?.exception && !quick.openingException) {
        this.ways[quiet ? 'quietMonth' : 'floats']++;
        return quick;
      }
    } catch {
      // If it was a defect, and not an amount beyond floats, decimals meet it again.
    }
    this.ways.decimals++;
    return valuePolicy(this.catalogue, row, this.context);
  }
}
