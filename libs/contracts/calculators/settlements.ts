import { z } from 'zod';
import { TRADITIONAL_PLANS } from '#actuarial';
import { deathTiming, interest, mortalitySource } from '../assumptions.ts';
import {
  age,
  amount,
  count,
  currency,
  figure,
  interestRate,
  label,
  positiveAmount,
  share,
  years,
} from '../fields.ts';

export const lifeExpectancyReport = z.strictObject({
  underwriter: label.optional(),
  months: z.number().positive().max(1440),
  weight: z.number().positive().max(1000).default(1),
});

export const settlementValueInput = z.strictObject({
  currency,
  age,
  remainingYears: years,
  payingYears: z
    .int()
    .min(0)
    .max(150)
    .optional()
    .describe('Of premiums to come. By default as long as the cover.'),
  deathBenefit: positiveAmount,
  maturityBenefit: amount.default('0'),
  annualPremium: amount,
  mortality: mortalitySource,
  lifeExpectancies: z
    .array(lifeExpectancyReport)
    .min(1)
    .max(10)
    .optional()
    .describe('Blended by weight, and solved to a multiple of `mortality`.'),
  investorYield: interestRate,
  horizonYears: years.optional().describe('By default the year in which the life expectancy ends.'),
  investorPrice: positiveAmount.optional().describe('What the yields are on. By default the horizon price.'),
  sellerPrice: amount.optional(),
  costsPerBenefit: z.record(label, share).default({}),
});

export const fairValueFigures = z.object({
  expectedPrice: figure,
  horizonYears: count,
  horizonPrice: figure,
  lossProbability: z.number().describe('Of outliving the cover.'),
  lifeExpectancyMonths: z.number().optional(),
  multiple: z.number(),
  yields: z
    .array(z.object({ year: count, probability: z.number(), rate: z.number().optional() }))
    .describe('For a death in each year.'),
  ifLonger: z.array(
    z.object({
      months: count,
      expectedPrice: figure.optional(),
      horizonPrice: figure,
      rate: z.number().optional(),
    }),
  ),
});
export type FairValueFigures = z.infer<typeof fairValueFigures>;

export const settlementValueOutput = fairValueFigures.extend({
  currency,
  investorPrice: figure.optional(),
  sellerPrice: figure.optional(),
  providerMargin: figure.optional(),
  costs: z.record(z.string(), figure),
});

export const seed = z
  .int()
  .min(0)
  .max(2 ** 32 - 1)
  .default(1);

export const poolRiskInput = z.strictObject({
  currency,
  plan: z.enum(TRADITIONAL_PLANS).exclude(['family-income', 'medical']).default('term'),
  issueAge: age,
  termYears: years.optional(),
  payingYears: years.optional(),
  age: age.describe('Today.'),
  sumAssured: positiveAmount,
  basis: z
    .strictObject({ mortality: mortalitySource, interest, deathTiming })
    .describe('The standard, which set the premium.'),
  multiple: z.number().positive().max(100).default(1).describe("Of the pool's mortality to the standard."),
  lives: z.int().min(1).max(1e9),
  level: share.gt(0).lt(1).default(0.05),
  paths: z.int().min(100).max(200_000).default(20_000),
  seed,
});

export const poolRiskOutput = z.object({
  currency,
  requiredReserveRatio: z.number(),
  standardError: z.number(),
  medianRatio: z.number(),
  standardReserve: figure,
  riskBuffer: figure.describe('For each policy: the standard reserve times any shortfall in the ratio.'),
});

export const settlementSpreadInput = z.strictObject({
  age,
  mortality: mortalitySource,
  horizonYears: years,
  riskFreeRate: interestRate.default(0),
  ratings: z
    .array(
      z.strictObject({
        rating: label,
        spread: interestRate,
        cumulativeDefaults: z.array(share).max(150).describe('By the end of each year.'),
      }),
    )
    .min(1)
    .max(50),
});

export const settlementSpreadOutput = z.object({
  survival: z.number(),
  rating: z.string(),
  cumulativeDefault: z.number(),
  spread: z.number(),
  investorYield: z.number(),
  warnings: z.array(z.string()),
});

export const endowmentYieldsInput = z.strictObject({
  policies: z
    .array(
      z.strictObject({
        name: label,
        price: positiveAmount,
        premiums: amount.describe('In all, until maturity.'),
        years: z.number().min(0.05).max(100),
        maturityValue: positiveAmount,
      }),
    )
    .min(1)
    .max(200),
});

export const endowmentYieldsOutput = z.object({
  policies: z.array(z.object({ name: z.string(), irr: z.number().optional() })),
});
