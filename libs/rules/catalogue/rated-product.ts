import { LRUCache } from 'lru-cache';
import type { AnnuityForm, Basis, PricedCover, TableLookup } from '#actuarial';
import {
  type AccountProduct,
  type Product,
  type RatingCell,
  type Sex,
  type TraditionalProduct,
  type VersionRef,
  isAccountProduct,
  mortalityOfCell,
  priceCell,
} from '#contracts';
import { Refusal } from '#errors';
import { basisFor, tableRef } from './tables.ts';

const CELLS_KEPT = 5000;

/** One version of a product with its tables, ready to calculate. */
export class RatedProduct {
  private readonly cells = new LRUCache<number | string, PricedCover>({ max: CELLS_KEPT });

  constructor(
    readonly ref: VersionRef,
    readonly terms: Product,
    private readonly tables: TableLookup,
  ) {}

  /** Whether its rules look at the version that is on sale, as a renewal does. */
  get readsOtherVersions(): boolean {
    return !isAccountProduct(this.terms) && this.terms.renewal !== undefined;
  }

  get traditional(): TraditionalProduct {
    if (!isAccountProduct(this.terms)) return this.terms;
    throw new Refusal(
      'traditional-only',
      `"${this.ref.id}" is an annuity with an account, and this needs traditional insurance.`,
    );
  }

  get account(): AccountProduct {
    if (isAccountProduct(this.terms)) return this.terms;
    throw new Refusal(
      'account-only',
      `"${this.ref.id}" is traditional insurance, and this needs an annuity with an account.`,
    );
  }

  priced(cell: RatingCell): PricedCover {
    const { insured, issueAge, termYears = 0, payingYears = 0, premiumMode, rateClass, channel } = cell;
    // Ages and terms are below 256. A number is the quicker key, and most policies need no more.
    const plain =
      (((issueAge * 256 + termYears) * 256 + (premiumMode === 'single' ? 255 : payingYears)) << 1) +
      Number(insured.sex === 'male');
    const key = (rateClass ?? channel) === undefined ? plain : [plain, rateClass, channel].join();
    let priced = this.cells.get(key);
    if (!priced) {
      priced = priceCell(this.traditional, cell, this.tables);
      this.cells.set(key, priced);
    }
    return priced;
  }

  /** The annuity that an account buys, and the basis that prices it. */
  annuity(sex: Sex): { form: AnnuityForm; basis: Basis } {
    const { annuity } = this.account;
    if (!annuity) throw new Refusal('annuity-offered', `The product "${this.ref.id}" offers no annuity.`);
    const { paymentsPerYear, certainYears, forLife } = annuity;
    return { form: { paymentsPerYear, certainYears, forLife }, basis: basisFor(annuity, sex, this.tables) };
  }

  /** The catalogue items behind a figure. */
  versions(cell: Pick<RatingCell, 'insured' | 'rateClass'>): { product: VersionRef; table?: VersionRef } {
    return {
      product: this.ref,
      table: isAccountProduct(this.terms) ? undefined : tableRef(mortalityOfCell(this.terms, cell)),
    };
  }
}
