import { z } from 'zod';
import { PREMIUM_BASES, REGULAR_MODES, TRADITIONAL_PLANS } from '#actuarial';
import {
  bonus,
  claimCosts,
  deathTiming,
  guaranteedMonths,
  interest,
  loadings,
  mortalityBySex,
  renewalOption,
  surrenderTerms,
} from './assumptions.ts';
import { cashValueTerms } from './cash-value-terms.ts';
import { age, amount, identifier, interestRate, positiveAmount, premiumMode, share } from './fields.ts';
import { faultMessage } from './issue-messages.ts';
import { policyBenefits } from './policy-benefits.ts';
import { productFields } from './product-fields.ts';

/** 1/11 has no decimal form, so a factor may be written as a fraction. */
const modalFactor = z.preprocess((value) => {
  const fraction = typeof value === 'string' ? /^(\d+)\s*\/\s*(\d+)$/.exec(value) : null;
  return fraction ? Number(fraction[1]) / Number(fraction[2]) : value;
}, z.number().positive().max(24));

const grace = z
  .union(
    [
      z.strictObject({ days: z.int().min(0).max(366) }),
      z.strictObject({ months: z.int().min(0).max(12) }),
      z.strictObject({ policyMonths: z.int().min(0).max(12) }),
    ],
    faultMessage({ code: 'expected-days-or-months' }),
  )
  .describe(
    'So many days after a premium falls due; or to the end of the calendar month, or to the monthly anniversary, so many months later.',
  );

export const traditionalProduct = z.strictObject({
  ...productFields,
  plan: z.enum(TRADITIONAL_PLANS),
  basis: z.strictObject({ mortality: mortalityBySex, interest, deathTiming }),
  premiumBase: z.enum(PREMIUM_BASES),
  premiumModes: z.array(premiumMode).min(1).default(['annual', 'half-yearly', 'monthly']),
  modalFactors: z.partialRecord(z.enum(REGULAR_MODES), modalFactor).optional(),
  loadings: loadings.default({}),
  surrender: surrenderTerms.default({}),
  ...cashValueTerms,
  bonus: bonus.optional(),
  guaranteedMonths: guaranteedMonths.optional(),
  claimCosts: z.strictObject({ male: claimCosts, female: claimCosts }).optional(),
  forLife: z.boolean().optional().describe('Medical cover that has no term.'),
  policyExpense: z
    .strictObject({
      amount: positiveAmount.describe('For each policy in each premium year.'),
      bands: z
        .array(z.strictObject({ from: amount, averageSum: positiveAmount }))
        .max(20)
        .refine(
          (bands) =>
            Number(bands[0]?.from) === 0 &&
            bands.every((band, index) => Number(band.from) > Number(bands[index - 1]?.from ?? -1)),
          faultMessage({ code: 'expected-bands-in-order' }),
        )
        .optional()
        .describe('Without them it is a policy fee. One band spreads it by a single average size.'),
    })
    .optional(),
  rateClasses: z
    .record(
      identifier,
      z.strictObject({
        multiplier: z.number().positive().max(100).default(1),
        mortality: mortalityBySex.optional(),
      }),
    )
    .optional(),
  channels: z
    .record(
      identifier,
      z.strictObject({
        loadings: loadings.optional(),
        surrender: surrenderTerms.omit({ lowValue: true }).optional(),
      }),
    )
    .refine(
      (channels) => Object.keys(channels).length <= 20,
      faultMessage({ code: 'expected-fewer-channels' }),
    )
    .optional()
    .describe("Each overrides the product's own figures."),
  grace: grace.default({ months: 1 }),
  graceByMode: z
    .partialRecord(z.enum(REGULAR_MODES), grace)
    .optional()
    .describe('In place of `grace`, for these modes.'),
  ...policyBenefits,
  reinstatementYears: z.int().min(0).max(20).default(3),
  loans: z
    .strictObject({
      rate: interestRate.min(0),
      declared: z.boolean().optional().describe('A declared rate takes the place of `rate`, from its day.'),
      limit: share.default(0.9).describe('The share of the cash value that may be borrowed.'),
      automatic: z.boolean().default(true).describe('Lend a premium that is unpaid when its grace ends.'),
    })
    .optional(),
  renewal: z
    .strictObject({
      lastAge: age.describe('Renewed cover stops at this age.'),
      guarantee: z
        .strictObject(renewalOption)
        .optional()
        .describe('A rider that caps the premium at renewal.'),
    })
    .optional(),
});
export type TraditionalProduct = z.infer<typeof traditionalProduct>;
