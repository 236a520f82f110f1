import {
  type Cover,
  type MortalitySource,
  type PricedCover,
  type PricingTerms,
  type TableLookup,
  mortalityFrom,
  priceCover,
} from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { InputError, type Variable } from '#errors';

// `hoken/contracts` exports these, and loads no package but zod and decimal.js. So they stay apart from the cache.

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

/** The pricing basis for a sex, rate class and channel. */
export function pricingTermsOf(
  product: TraditionalProduct,
  cell: Pick<RatingCell, 'insured' | 'rateClass' | 'channel'>,
  tables: TableLookup,
): PricingTerms {
  const channel = variant(product, product.channels, 'channel', cell.channel);
  return {
    basis: { ...product.basis, mortality: mortalityFrom(mortalityOfCell(product, cell), tables) },
    loadings: { ...product.loadings, ...channel?.loadings },
    surrender: { ...product.surrender, ...channel?.surrender },
  };
}

export function coverOfCell(
  { plan, bonus, guaranteedMonths, claimCosts, forLife }: TraditionalProduct,
  { insured, issueAge, termYears, payingYears, premiumMode, substandard }: RatingCell,
): Cover {
  if (claimCosts && substandard?.reducedBenefit)
    throw new InputError({ code: 'reduced-benefit-not-for-plan', plan }, 'reducedBenefit');
  return {
    plan,
    issueAge,
    termYears,
    payingYears,
    singlePremium: premiumMode === 'single',
    bonus,
    guaranteedMonths,
    claimCosts: claimCosts?.[insured.sex],
    forLife,
    substandard,
  };
}

/** The values of a unit of cover on the pricing basis. */
export function priceCell(product: TraditionalProduct, cell: RatingCell, tables: TableLookup): PricedCover {
  return priceCover(coverOfCell(product, cell), pricingTermsOf(product, cell, tables));
}
