import {
  type MortalitySource,
  type PricedCover,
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
