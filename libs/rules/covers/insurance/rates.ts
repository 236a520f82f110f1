import {
  type Amount,
  type PricedCover,
  type Substandard,
  type TableLookup,
  modalPremium,
  priceCover,
} from '#actuarial';
import type { RatingCell, Sex, TraditionalProduct, VersionRef } from '#contracts';
import type { PremiumTerms } from '../../model/contract.ts';
import { memoize } from '../../model/memoize.ts';
import { coverOfCell, pricingTermsOf } from './price-cell.ts';

const CELLS_KEPT = 5000;

/** One version of an insurance product, which prices each rating cell once. */
export class Rates {
  private readonly priceOnce;

  constructor(
    readonly ref: VersionRef,
    readonly terms: TraditionalProduct,
    readonly tables: TableLookup,
  ) {
    // Cells share these, so that a book's cells take less of the processor's cache.
    const basisOf = memoize(
      CELLS_KEPT,
      (rateClass: string | undefined, channel: string | undefined, sex: Sex) =>
        pricingTermsOf(terms, { insured: { sex }, rateClass, channel }, tables),
    );
    this.priceOnce = memoize(
      CELLS_KEPT,
      (
        rateClass: string | undefined,
        channel: string | undefined,
        sex: Sex,
        isSingle: boolean,
        substandardJson: string | undefined,
        termYears: number | undefined,
        payingYears: number | undefined,
        issueAge: number,
      ) => {
        // A field that is added to `RatingCell` does not compile here until it is an argument, and so in the key.
        const cell = {
          ...{ insured: { sex }, issueAge, termYears, payingYears, rateClass, channel },
          substandard:
            substandardJson === undefined ? undefined : (JSON.parse(substandardJson) as Substandard),
          premiumMode: isSingle ? 'single' : 'annual',
        } satisfies RatingCell & Record<keyof RatingCell, unknown>;
        return priceCover(coverOfCell(terms, cell), basisOf(rateClass, channel, sex));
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
    substandard,
  }: RatingCell): PricedCover {
    return this.priceOnce(
      rateClass,
      channel,
      insured.sex,
      premiumMode === 'single',
      substandard && JSON.stringify(substandard),
      termYears,
      payingYears,
      issueAge,
    );
  }

  /** The modal premium for the cover alone, without any renewal guarantee. */
  coverPremium(terms: PremiumTerms): Amount {
    return modalPremium(this.priced(terms), this.terms, terms.premiumMode, terms.sumAssured);
  }
}
