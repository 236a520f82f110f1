import {
  type Amount,
  type MortalitySource,
  type PricedCover,
  type TableLookup,
  modalPremium,
  mortalityFrom,
  priceCover,
} from '#actuarial';
import type { RatingCell, Sex, TraditionalProduct, VersionRef } from '#contracts';
import { InputError, type Variable } from '#errors';
import type { PremiumTerms } from '../../model/contract.ts';
import { memoize } from '../../model/memoize.ts';

const CELLS_KEPT = 5000;

function variant<Terms>(
  { id }: TraditionalProduct,
  offered: Record<string, Terms> = {},
  field: 'rateClass' | 'channel',
  name: string | undefined,
): Terms | undefined {
  if (name === undefined) return undefined;
  if (Object.hasOwn(offered, name)) return offered[name];
  const names = Object.keys(offered);
  const choices: Variable = names.length > 0 ? names : { code: 'no-variants' };
  throw new InputError(
    { code: field === 'channel' ? 'unknown-channel' : 'unknown-rate-class', id, name, choices },
    field,
  );
}

/** The mortality that a product prices a life on, with its rate class. */
export function mortalityOfCell(
  product: TraditionalProduct,
  { insured: { sex }, rateClass }: Pick<RatingCell, 'insured' | 'rateClass'>,
): MortalitySource {
  const rating = variant(product, product.rateClasses, 'rateClass', rateClass);
  const source = (rating?.mortality ?? product.basis.mortality)[sex];
  return rating ? { ...source, multiplier: (source.multiplier ?? 1) * rating.multiplier } : source;
}

/** The values of a unit of cover on the pricing basis. */
export function priceCell(product: TraditionalProduct, cell: RatingCell, tables: TableLookup): PricedCover {
  const { issueAge, termYears, payingYears, premiumMode } = cell;
  const channel = variant(product, product.channels, 'channel', cell.channel);
  return priceCover(
    {
      plan: product.plan,
      issueAge,
      termYears,
      payingYears,
      singlePremium: premiumMode === 'single',
      bonus: product.bonus,
    },
    {
      basis: { ...product.basis, mortality: mortalityFrom(mortalityOfCell(product, cell), tables) },
      loadings: { ...product.loadings, ...channel?.loadings },
      surrender: { ...product.surrender, ...channel?.surrender },
    },
  );
}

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
