import { z } from 'zod';
import { PREMIUM_BASES, REGULAR_MODES, ROUNDINGS, TRADITIONAL_PLANS } from '#actuarial';
import {
  deathTiming,
  description,
  interest,
  loadings,
  mortalityBySex,
  surrenderTerms,
} from './assumptions.ts';
import { age, currency, date, identifier, positiveAmount, premiumMode, years } from './fields.ts';

/** 1/11 has no decimal form, so a factor may be written as a fraction. */
const modalFactor = z.preprocess((value) => {
  const fraction = typeof value === 'string' ? /^(\d+)\s*\/\s*(\d+)$/.exec(value) : null;
  return fraction ? Number(fraction[1]) / Number(fraction[2]) : value;
}, z.number().positive().max(24));

function range<Bound extends number | string>(
  bound: z.ZodType<Bound>,
): z.ZodType<{ min?: Bound; max?: Bound }> {
  return z
    .strictObject({ min: bound.optional(), max: bound.optional() })
    .refine(({ min = 0, max = Infinity }) => Number(min) <= Number(max), 'Expected min to be at most max.');
}

const limits = z
  .strictObject({
    issueAge: range(age),
    termYears: range(years),
    payingYears: range(years),
    sumAssured: range(positiveAmount),
  })
  .partial()
  .describe('What may be sold. Imported policies are not held to these.');

export const product = z
  .strictObject({
    id: identifier,
    ...description,
    plan: z.enum(TRADITIONAL_PLANS),
    currency,
    salesFrom: date
      .optional()
      .describe('This version is for policies issued from this day. By default, for all.'),
    ageBasis: z.enum(['last-birthday', 'nearest-birthday']),
    rounding: z.enum(ROUNDINGS).default('half-up'),
    limits: limits.default({}),
    basis: z.strictObject({ mortality: mortalityBySex, interest, deathTiming }),
    premiumBase: z.enum(PREMIUM_BASES),
    premiumModes: z.array(premiumMode).min(1).default(['annual', 'half-yearly', 'monthly']),
    modalFactors: z.partialRecord(z.enum(REGULAR_MODES), modalFactor).optional(),
    loadings: loadings.default({}),
    surrender: surrenderTerms.default({}),
  })
  .meta({ id: 'Product' });
export type Product = z.infer<typeof product>;
