import type { MortalitySource, PremiumMode } from '#actuarial';
import type { MortalityBySex } from './assumptions.ts';
import { type Sex, identifier } from './fields.ts';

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
