import { z } from 'zod';
import { ASSET_CLASSES } from '#actuarial';
import { interest, mortalityBySex } from './assumptions.ts';
import { identifier, interestRate, share, years } from './fields.ts';
import { adjustmentTerms, freeWindow, minimumValueTerms } from './fixed-annuity-terms.ts';
import { faultMessage } from './issue-messages.ts';
import { productFields } from './product-fields.ts';

export const annuityForm = {
  paymentsPerYear: z.literal([1, 2, 4, 12]).default(1),
  certainYears: z.int().min(0).max(50).default(0),
  forLife: z.boolean().default(false),
};

const accountTerms = {
  ...productFields,
  frontEndLoad: share.lt(1).default(0).describe('Taken from the single premium.'),
  surrenderCharges: z
    .array(share)
    .max(150)
    .default([])
    .describe('Shares of the account value, by completed years.'),
  freeWithdrawal: share
    .default(0)
    .describe('The share of the account that may be withdrawn without charge each policy year.'),
  deathBenefit: z.enum(['account-value', 'cash-value']).default('account-value'),
  marketData: z
    .strictObject({
      day: z.enum(['same-day', 'previous-day', 'previous-month-end']).default('same-day'),
      maxAgeDays: z
        .int()
        .min(0)
        .max(366)
        .default(7)
        .describe('How long before that day the latest figure may be.'),
    })
    .prefault({}),
  annuity: z
    .strictObject({ mortality: mortalityBySex, interest, ...annuityForm })
    .refine(
      ({ certainYears, forLife }) => forLife || certainYears > 0,
      faultMessage({ code: 'expected-annuity-period' }),
    )
    .optional()
    .describe('What the account buys at the end of its term. Without it, the account is paid out.'),
};

export const fixedAnnuityProduct = z.strictObject({
  ...accountTerms,
  plan: z.literal('fixed-annuity'),
  curve: identifier.optional().describe('The yield curve behind the credited rate and the adjustment.'),
  crediting: z.strictObject({
    rate: interestRate
      .optional()
      .describe("Of the first guarantee period. By default it is the curve's yield plus `spread`."),
    spread: interestRate.default(0),
    minimum: interestRate.default(0),
    guaranteeYears: years
      .optional()
      .describe('The rate resets this often. By default it holds for the whole term.'),
  }),
  mva: adjustmentTerms.optional(),
  chargeOn: z
    .enum(['account', 'premium'])
    .optional()
    .describe('What `surrenderCharges` are shares of. Withdrawals lower the premium in proportion.'),
  freeOnSurrender: z
    .boolean()
    .optional()
    .describe('What is left of `freeWithdrawal` is free on a full surrender too.'),
  freeWindow: freeWindow.optional().describe('When a guarantee period has ended, and no adjustment applies.'),
  minimumValue: minimumValueTerms
    .optional()
    .describe(
      'The floor under a surrender, after the charge and the adjustment, as in US nonforfeiture law.',
    ),
});
export type FixedAnnuityProduct = z.infer<typeof fixedAnnuityProduct>;

export const assetClass = z.enum(ASSET_CLASSES);

export const guaranteeSteps = {
  rollUp: z.number().min(0).max(0.2).default(0).describe('Its growth on each anniversary.'),
  ratchet: z.boolean().default(false).describe('It is at least the highest account value on an anniversary.'),
};

const guarantee = z.strictObject({
  share: z.number().positive().max(3).default(1).describe('Of the premium, less withdrawals in proportion.'),
  charge: share.default(0).describe('Its yearly fee, which is inside the unit price.'),
  ...guaranteeSteps,
});

export const variableAnnuityProduct = z.strictObject({
  ...accountTerms,
  plan: z.literal('variable-annuity'),
  funds: z
    .array(z.strictObject({ id: identifier, assetClass }))
    .min(1)
    .max(50),
  assetCharge: share
    .default(0)
    .describe("The yearly charge inside the unit price, besides the guarantees' fees."),
  deathGuarantee: guarantee.optional(),
  maturityGuarantee: guarantee.optional(),
  incomeGuarantee: guarantee
    .extend({
      payoutRate: share.describe(
        'The least yearly annuity from the end of the term, as a share of the guarantee.',
      ),
    })
    .optional(),
});
export type VariableAnnuityProduct = z.infer<typeof variableAnnuityProduct>;

export type AccountProduct = FixedAnnuityProduct | VariableAnnuityProduct;
