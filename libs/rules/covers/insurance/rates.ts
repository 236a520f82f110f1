import { type Amount, type PricedCover, type TableLookup, modalPremium } from '#actuarial';
import type { RatingCell, Sex, TraditionalProduct, VersionRef } from '#contracts';
import type { PremiumTerms } from '../../model/contract.ts';
import { memoize } from '../../model/memoize.ts';
import { priceCell } from './price-cell.ts';

const CELLS_KEPT = 5000;

/** One version of an insurance product, which prices each rating cell once. */
export class Rates {
  private readonly priceOnce;

  constructor(
    readonly ref: VersionRef,
    readonly terms: TraditionalProduct,
    readonly tables: TableLookup,
  ) {
    this.priceOnce = memoize(
      CELLS_KEPT,
      (
        sex: Sex,
        issueAge: number,
        isSingle: boolean,
        termYears?: number,
        payingYears?: number,
        rateClass?: string,
        channel?: string,
      ) => {
        // A field that is added to `RatingCell` does not compile here until it is an argument, and so in the key.
        const cell = {
          ...{ insured: { sex }, issueAge, termYears, payingYears, rateClass, channel },
          premiumMode: isSingle ? 'single' : 'annual',
        } satisfies RatingCell & Record<keyof RatingCell, unknown>;
        return priceCell(terms, cell, tables);
      },
    );
  }

  priced({
    insured,
    issueAge,
    premiumMode,
    termYears,
    payingYears,
    rateClass,
    channel,
  }: RatingCell): PricedCover {
    return this.priceOnce(
      insured.sex,
      issueAge,
      premiumMode === 'single',
      termYears,
      payingYears,
      rateClass,
      channel,
    );
  }

  /** The modal premium for the cover alone, without any renewal guarantee. */
  coverPremium(terms: PremiumTerms): Amount {
    return modalPremium(this.priced(terms), this.terms, terms.premiumMode, terms.sumAssured);
  }
}
