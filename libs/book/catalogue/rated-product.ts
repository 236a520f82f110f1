import { LRUCache } from 'lru-cache';
import { type PremiumMode, type PricedCover, type TableLookup, mortalityFrom, priceCover } from '#actuarial';
import type { Product, Sex, VersionRef } from '#contracts';
import { tableRef } from './tables.ts';

/** All that a policy's per-unit values depend on. */
export interface RatingCell {
  insured: { sex: Sex };
  issueAge: number;
  termYears?: number;
  payingYears?: number;
  premiumMode: PremiumMode;
}

const CELLS_KEPT = 5000;

/** One version of a product with its tables, ready to calculate. */
export class RatedProduct {
  private readonly cells = new LRUCache<string, PricedCover>({ max: CELLS_KEPT });

  constructor(
    readonly ref: VersionRef,
    readonly terms: Product,
    private readonly tables: TableLookup,
  ) {}

  priced({ insured: { sex }, issueAge, termYears, payingYears, premiumMode }: RatingCell): PricedCover {
    const singlePremium = premiumMode === 'single';
    const key = [sex, issueAge, termYears, singlePremium || payingYears].join();
    let priced = this.cells.get(key);
    if (!priced) {
      const { plan, basis, loadings, surrender } = this.terms;
      priced = priceCover(
        { plan, issueAge, termYears, payingYears, singlePremium },
        {
          basis: { ...basis, mortality: mortalityFrom(basis.mortality[sex], this.tables) },
          loadings,
          surrender,
        },
      );
      this.cells.set(key, priced);
    }
    return priced;
  }

  /** The catalogue items behind a figure. */
  versions(sex: Sex): { product: VersionRef; table?: VersionRef } {
    return { product: this.ref, table: tableRef(this.terms.basis.mortality[sex]) };
  }
}
