import { type ProductTotals, type StandIn, mergeStandIns } from '#contracts';
import type { Message } from '#errors';
import type { CatalogueView } from '../model/cover.ts';
import { BookTotals } from './book-totals.ts';
import { type Tally, addToTally } from './tally.ts';
import { type BookRow, type MonthContext, type PolicyResult, valuePolicy } from './value-policy.ts';

export interface OpeningException {
  row: BookRow;
  reason: Message;
}

/** Values policies one after another, and gathers what they add up to. */
export class BookValuation {
  readonly tally: Tally = {};
  readonly openingExceptions: OpeningException[] = [];
  private readonly sums = new BookTotals();
  private readonly figures: StandIn[] = [];

  constructor(
    private readonly catalogue: CatalogueView,
    private readonly context: MonthContext,
  ) {}

  /** A policy that has ended has no result. */
  add(row: BookRow): PolicyResult | undefined {
    const { result, entries, openingException, standIns } = valuePolicy(this.catalogue, row, this.context);
    for (const entry of entries) addToTally(this.tally, entry);
    this.figures.push(...standIns);
    if (openingException) this.openingExceptions.push({ row, reason: openingException });
    if (result && !result.exception) this.sums.add(result);
    return result;
  }

  get standIns(): StandIn[] {
    return mergeStandIns(this.figures);
  }

  /** By currency and product, without the exceptions. */
  totals(): ProductTotals[] {
    return this.sums.list();
  }
}
