import { z } from 'zod';
import { ROUNDINGS, TRADITIONAL_PLANS } from '#actuarial';
import {
  bonus,
  claimCosts,
  deathBenefitAtLeast,
  deathTiming,
  guaranteedMonths,
  interest,
  loadings,
  mortalitySource,
  surrenderTerms,
} from '../assumptions.ts';
import { age, currency, figure, positiveAmount, premiumMode, years } from '../fields.ts';
import { yearValues } from '../premium-quotes.ts';
import { substandard } from '../product-terms.ts';
import { zillmer } from '../valuation-bases.ts';

export const policyValuesInput = z.strictObject({
  currency,
  rounding: z.enum(ROUNDINGS).default('half-up'),
  plan: z.enum(TRADITIONAL_PLANS),
  issueAge: age,
  sumAssured: positiveAmount.describe(
    'The monthly income of family income, and the daily benefit of medical cover.',
  ),
  termYears: years.optional().describe('Not for whole life. Without it, medical cover is for life.'),
  payingYears: years.optional().describe('By default as long as the cover. 1 is a single premium.'),
  basis: z.strictObject({ mortality: mortalitySource, interest, deathTiming }),
  loadings: loadings.default({}),
  bonus: bonus.optional(),
  guaranteedMonths: guaranteedMonths.optional(),
  claimCosts: claimCosts.optional(),
  surrender: surrenderTerms.default({}),
  deathBenefitAtLeast: deathBenefitAtLeast.optional(),
  cashValueBasis: z
    .strictObject({ mortality: mortalitySource, interest, deathTiming: deathTiming.unwrap() })
    .partial()
    .optional()
    .describe('For cash values and paid-up sums. What it leaves out is as in `basis`.'),
  substandard: substandard.pick({ rating: true, reducedBenefit: true }).optional(),
  zillmer: zillmer.optional(),
});

const premiumsByMode = z.partialRecord(premiumMode, figure);

export const policyValuesOutput = z.object({
  currency,
  termYears: years,
  payingYears: years,
  netPremium: figure,
  grossPremium: z
    .object({ annual: figure, monthly: figure, weekly: figure })
    .describe(
      "A year's premium on the annual base, a month's on the monthly base, and a week's on the continuous base.",
    ),
  modalPremiums: z
    .object({ annualBase: premiumsByMode, monthlyBase: premiumsByMode })
    .optional()
    .describe('Absent for a single premium.'),
  years: z.array(yearValues),
  warnings: z.array(z.string()),
});
