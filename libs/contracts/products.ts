import { z } from 'zod';
import { ASSET_CLASSES, PREMIUM_BASES, REGULAR_MODES, ROUNDINGS, TRADITIONAL_PLANS } from '#actuarial';
import {
  bonus,
  deathTiming,
  description,
  interest,
  loadings,
  mortalityBySex,
  renewalOption,
  surrenderTerms,
} from './assumptions.ts';
import {
  age,
  amount,
  currency,
  date,
  identifier,
  interestRate,
  positiveAmount,
  premiumMode,
  share,
  years,
} from './fields.ts';
import { faultMessage } from './issue-messages.ts';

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
    .refine(
      ({ min = 0, max = Infinity }) => Number(min) <= Number(max),
      faultMessage({ code: 'expected-min-within-max' }),
    );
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

const common = {
  id: identifier,
  ...description,
  currency,
  salesFrom: date
    .optional()
    .describe('This version is for policies issued from this day. By default, for all.'),
  ageBasis: z.enum(['last-birthday', 'nearest-birthday']),
  rounding: z.enum(ROUNDINGS).default('half-up'),
  limits: limits.default({}),
  coolingOffDays: z.int().min(0).max(366).optional().describe('Counting the day of issue. By default 8.'),
  contestableYears: z
    .int()
    .min(0)
    .max(20)
    .optional()
    .describe('From issue or reinstatement, for non-disclosure. By default 2.'),
};

export const traditionalProduct = z.strictObject({
  ...common,
  plan: z.enum(TRADITIONAL_PLANS),
  basis: z.strictObject({ mortality: mortalityBySex, interest, deathTiming }),
  premiumBase: z.enum(PREMIUM_BASES),
  premiumModes: z.array(premiumMode).min(1).default(['annual', 'half-yearly', 'monthly']),
  modalFactors: z.partialRecord(z.enum(REGULAR_MODES), modalFactor).optional(),
  loadings: loadings.default({}),
  surrender: surrenderTerms.default({}),
  bonus: bonus.optional(),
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
  reinstatementYears: z.int().min(0).max(20).default(3),
  loans: z
    .strictObject({
      rate: interestRate.min(0),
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

export const annuityForm = {
  paymentsPerYear: z.literal([1, 2, 4, 12]).default(1),
  certainYears: z.int().min(0).max(50).default(0),
  forLife: z.boolean().default(false),
};

const accountTerms = {
  ...common,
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
  mva: z
    .strictObject({
      term: z.enum(['original', 'remaining']).describe('Where on the curve the current rate is read.'),
      margin: interestRate.min(0).default(0),
      cap: share.optional(),
    })
    .optional(),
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

export const product = z
  .discriminatedUnion('plan', [traditionalProduct, fixedAnnuityProduct, variableAnnuityProduct])
  .meta({ id: 'Product' });
export type Product = z.infer<typeof product>;
