import { LRUCache } from 'lru-cache';
import {
  type AnnuityForm,
  type Basis,
  type PremiumMode,
  type PricedCover,
  type TableLookup,
  priceCover,
} from '#actuarial';
import {
  type AccountProduct,
  type Product,
  Refusal,
  type Sex,
  type TraditionalProduct,
  type VersionRef,
  isAccountProduct,
} from '#contracts';
import { basisFor, tableRef } from './tables.ts';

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
  private readonly cells = new LRUCache<number, PricedCover>({ max: CELLS_KEPT });

  constructor(
    readonly ref: VersionRef,
    readonly terms: Product,
    private readonly tables: TableLookup,
  ) {}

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

  priced({ insured: { sex }, issueAge, termYears, payingYears, premiumMode }: RatingCell): PricedCover {
    const singlePremium = premiumMode === 'single';
    // Ages and terms are below 256.
    const key =
      (((issueAge * 256 + (termYears ?? 0)) * 256 + (singlePremium ? 255 : (payingYears ?? 0))) << 1) +
      Number(sex === 'male');
    let priced = this.cells.get(key);
    if (!priced) {
      const { plan, basis, loadings, surrender } = this.traditional;
      priced = priceCover(
        { plan, issueAge, termYears, payingYears, singlePremium },
        { basis: basisFor(basis, sex, this.tables), loadings, surrender },
      );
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
  versions(sex: Sex): { product: VersionRef; table?: VersionRef } {
    return {
      product: this.ref,
      table: isAccountProduct(this.terms) ? undefined : tableRef(this.terms.basis.mortality[sex]),
    };
  }
}
