import {
  type Basis,
  type Cover,
  FiledIndex,
  type FiledTable,
  type FiledTerms,
  type MortalitySource,
  type PricedCover,
  type PricingTerms,
  type TableLookup,
  filedTableName,
  mortalityFrom,
  priceCover,
} from '#actuarial';
import type { MortalityBySex, RatingCell, TraditionalProduct } from '#contracts';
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

type Life = Pick<RatingCell, 'insured' | 'rateClass'>;

/** The mortality that a product prices a life on, with its rate class. The tables of another basis take only the class's multiplier. */
export function mortalityOfCell(
  product: TraditionalProduct,
  { insured: { sex }, rateClass }: Life,
  other?: MortalityBySex,
): MortalitySource {
  const rating = variant(product, product.rateClasses, 'rateClass', rateClass);
  const source = (other ?? rating?.mortality ?? product.basis.mortality)[sex];
  return rating ? { ...source, multiplier: (source.multiplier ?? 1) * rating.multiplier } : source;
}

/** The filed tables that a product names for its premium rates, or for its cash values. */
export function filedTablesOf(
  { filed }: TraditionalProduct,
  use: 'premiumRates' | 'cashValues',
  tables: TableLookup,
): (FiledTable & { id: string })[] {
  return (filed?.[use] ?? []).map(({ table: id, version }) => {
    const table = tables(filedTableName(id), version).filed;
    const needed = use === 'cashValues' ? 'cash-values' : 'premium-rates';
    if (table?.holds !== needed)
      throw new InputError({ code: 'filed-table-holds-other', id, needed }, 'filed');
    return { ...table, id };
  });
}

function filedTermsOf(
  product: TraditionalProduct,
  { insured: { sex }, rateClass }: Life,
  tables: TableLookup,
): FiledTerms {
  const index = (use: 'premiumRates' | 'cashValues'): FiledIndex | undefined =>
    product.filed?.[use] && new FiledIndex(filedTablesOf(product, use, tables), { sex, rateClass });
  return { ...product.filed, premiumRates: index('premiumRates'), cashValues: index('cashValues') };
}

/** The pricing basis for a sex, rate class and channel. */
export function pricingTermsOf(
  product: TraditionalProduct,
  cell: Pick<RatingCell, 'insured' | 'rateClass' | 'channel'>,
  tables: TableLookup,
): PricingTerms {
  const channel = variant(product, product.channels, 'channel', cell.channel);
  const basisWith = (own: TraditionalProduct['cashValueBasis']): Basis => ({
    ...product.basis,
    ...own,
    mortality: mortalityFrom(mortalityOfCell(product, cell, own?.mortality), tables),
  });
  return {
    basis: basisWith(undefined),
    loadings: { ...product.loadings, ...channel?.loadings },
    surrender: { ...product.surrender, ...channel?.surrender },
    cashValueBasis: product.cashValueBasis && basisWith(product.cashValueBasis),
    premiumBase: product.premiumBase,
    filed: product.filed && filedTermsOf(product, cell, tables),
  };
}

export function coverOfCell(
  { plan, bonus, guaranteedMonths, claimCosts, forLife, deathBenefitAtLeast }: TraditionalProduct,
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
    deathBenefitAtLeast,
  };
}

/** The values of a unit of cover on the pricing basis. */
export function priceCell(product: TraditionalProduct, cell: RatingCell, tables: TableLookup): PricedCover {
  return priceCover(coverOfCell(product, cell), pricingTermsOf(product, cell, tables));
}
