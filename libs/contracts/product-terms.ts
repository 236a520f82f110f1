import {
  type MortalitySource,
  type PremiumMode,
  type PricedCover,
  type TableLookup,
  mortalityFrom,
  priceCover,
} from '#actuarial';
import { InputError } from '#errors';
import type { MortalityBySex } from './assumptions.ts';
import { type Sex, identifier } from './fields.ts';
import type { TraditionalProduct } from './products.ts';
import { inWords } from './words.ts';

/** What a policy chooses among a product's variants. */
export const variants = {
  rateClass: identifier.optional(),
  channel: identifier.optional(),
};

/** All that a policy's per-unit values depend on. */
export interface RatingCell {
  insured: { sex: Sex };
  issueAge: number;
  termYears?: number;
  payingYears?: number;
  premiumMode: PremiumMode;
  rateClass?: string;
  channel?: string;
}

function variant<Terms>(
  { id }: TraditionalProduct,
  offered: Record<string, Terms> = {},
  field: keyof typeof variants,
  name: string | undefined,
): Terms | undefined {
  if (name === undefined || Object.hasOwn(offered, name))
    return name === undefined ? undefined : offered[name];
  const choices = Object.keys(offered).join(', ') || 'none';
  throw new InputError(
    `The product "${id}" has no ${inWords(field).toLowerCase()} "${name}". It has ${choices}.`,
    field,
  );
}

export function mortalityOfCell(
  product: TraditionalProduct,
  { insured: { sex }, rateClass }: Pick<RatingCell, 'insured' | 'rateClass'>,
): MortalitySource {
  const rating = variant(product, product.rateClasses, 'rateClass', rateClass);
  const source = (rating?.mortality ?? product.basis.mortality)[sex];
  return rating ? { ...source, multiplier: (source.multiplier ?? 1) * rating.multiplier } : source;
}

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

/** Every `mortality` in a product, a basis or a calculator's input. */
export function mortalitySources(document: unknown): MortalitySource[] {
  if (typeof document !== 'object' || document === null) return [];
  return Object.entries(document).flatMap(
    ([key, value]: [string, MortalitySource | MortalityBySex | undefined]) => {
      if (!/^mortality$|Mortality$/.test(key) || typeof value !== 'object') return mortalitySources(value);
      return 'male' in value ? [value.male, value.female] : [value];
    },
  );
}
