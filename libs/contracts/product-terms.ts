import { z } from 'zod';
import type { MortalitySource, PremiumMode, Substandard } from '#actuarial';
import type { MortalityBySex } from './assumptions.ts';
import { type Sex, identifier, share } from './fields.ts';
import type { TraditionalProduct } from './insurance-products.ts';

/** What a policy chooses among a product's variants. */
export const variants = {
  rateClass: identifier.optional(),
  channel: identifier.optional(),
};

export const substandard = z
  .strictObject({
    extraPerThousand: z
      .number()
      .min(0)
      .max(100_000)
      .describe('An extra premium a year, for each 1,000 of the sum.'),
    rating: z
      .number()
      .min(1)
      .max(20)
      .describe("Multiplies mortality, or medical cover's claim costs: 1.5 for 150%."),
    reducedBenefit: z
      .array(share)
      .min(1)
      .max(20)
      .describe('The share of the death benefit in each of the first policy years.'),
  })
  .partial()
  .meta({ id: 'Substandard', description: 'The terms on which an impaired life was accepted.' });

/** All that a policy's per-unit values depend on. */
export interface RatingCell {
  insured: { sex: Sex };
  issueAge: number;
  termYears?: number;
  payingYears?: number;
  premiumMode: PremiumMode;
  rateClass?: string;
  channel?: string;
  substandard?: Substandard;
}

/** Every filed table that a product names, alone or in a calculator's input. */
export function filedTableNames(document: unknown): { table: string; version?: number }[] {
  if (typeof document !== 'object' || document === null) return [];
  if ('product' in document) return filedTableNames(document.product);
  const { filed } = document as Pick<TraditionalProduct, 'filed'>;
  return [...(filed?.premiumRates ?? []), ...(filed?.cashValues ?? [])];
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
