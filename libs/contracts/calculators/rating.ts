import { z } from 'zod';
import { label } from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';

const MOST_FACTORS = 8;

const cell = z.strictObject({
  levels: z
    .array(z.union([label, z.number(), z.boolean()]))
    .max(MOST_FACTORS)
    .describe('One for each of `factors`, in that order.'),
  exposure: z.number().min(1e-6).max(1e15),
  claims: z.number().min(0).max(1e15),
});

const experience = {
  factors: z
    .array(label)
    .min(1)
    .max(MOST_FACTORS)
    .refine(
      (names) => new Set(names).size === names.length,
      faultMessage({ code: 'expected-distinct-factors' }),
    ),
  cells: z.array(cell).min(1).max(2000),
};

export const ratingFactorsInput = z.strictObject({
  ...experience,
  cells: experience.cells.describe('Exposure counts lives, and claims those of them who claimed.'),
});

const level = { factor: z.string(), level: z.string(), exposure: z.number(), claims: z.number() };

export const ratingFactorsOutput = z.object({
  variance: z.number().describe('Of claiming or not, before any division.'),
  entropyBits: z.number(),
  ranking: z.array(
    z.object({
      factor: z.string(),
      withinVariance: z.number(),
      betweenVariance: z.number(),
      gainBits: z.number().describe('The information gain.'),
      chiSquare: z.number().describe("Pearson's, for the hypothesis that all levels share one rate."),
      degreesOfFreedom: z.int(),
      varianceRank: z.int(),
      gainRank: z.int(),
    }),
  ),
  levels: z.array(z.object({ ...level, rate: z.number() })),
});

export const minimumBiasInput = z.strictObject({
  model: z.enum(['additive', 'multiplicative']),
  ...experience,
  cells: experience.cells.describe('Claims may be counts or costs.'),
});

export const minimumBiasOutput = z.object({
  averageCost: z.number().describe('Claims per unit of exposure.'),
  baseCost: z.number().describe('At the level of each factor that has the most exposure.'),
  relativities: z.array(
    z.object({ ...level, relativity: z.number().describe('Adds to or multiplies the base cost.') }),
  ),
  cells: z.array(
    z.object({
      levels: z.string(),
      exposure: z.number(),
      actualCost: z.number(),
      fittedCost: z.number(),
      relativeCost: z.number().describe('The fitted cost over the average.'),
    }),
  ),
  warnings: z.array(z.string()),
});
