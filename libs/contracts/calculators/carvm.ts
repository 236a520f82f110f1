import { z } from 'zod';
import { ELECTIONS } from '#actuarial';
import { interest, mortalitySource } from '../assumptions.ts';
import { age, amount, currency, figure, interestRate, share, years } from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';
import { annuityForm, assetClass } from '../account-products.ts';
import { rateTerms } from '../valuation-bases.ts';

export const fundMix = z
  .partialRecord(assetClass, z.number().min(0))
  .refine(
    (mix) => Object.values(mix).some((part) => part > 0),
    faultMessage({ code: 'expected-funded-mix' }),
  );

export const carvmInput = z
  .strictObject({
    currency,
    issueAge: age,
    duration: z.number().min(0).describe('Years since issue. It may fall between anniversaries.'),
    maturityDuration: years,
    accountValue: amount,
    mortality: mortalitySource,
    valuationRate: interestRate,
    guaranteedRate: interest.optional().describe('By default the fund earns the valuation rate.'),
    assetCharge: share.default(0),
    surrenderCharges: z.array(share).max(151).default([]).describe('By duration.'),
    deathBenefit: z.enum(['cash-value', 'account-value']).default('cash-value'),
    freeWithdrawal: share.default(0),
    annuitisation: z
      .strictObject({
        interest,
        mortality: mortalitySource.optional().describe('By default the valuation table.'),
        ...annuityForm,
      })
      .refine(
        ({ certainYears, forLife }) => forLife || certainYears > 0,
        faultMessage({ code: 'expected-annuity-period' }),
      )
      .optional()
      .describe('The annuity that the cash value is guaranteed to buy.'),
    deathGuarantee: z
      .strictObject({
        amount,
        charge: share.default(0),
        assetClass: assetClass.optional(),
        mix: fundMix.optional().describe('Values or shares, by class.'),
      })
      .refine(
        (given) => !given.assetClass !== !given.mix,
        faultMessage({ code: 'expected-asset-class-or-mix' }),
      )
      .optional(),
    livingGuarantee: z
      .strictObject({
        charge: share,
        accountValues: z.array(amount).min(1).max(152).describe('At issue and at each anniversary since.'),
      })
      .optional(),
  })
  .refine(({ duration, maturityDuration }) => duration <= maturityDuration, {
    path: ['duration'],
    ...faultMessage({ code: 'expected-duration-within-maturity' }),
  });

export const carvmTable = z
  .array(
    z.object({
      duration: z.number(),
      accountValue: figure,
      cashValue: figure,
      survival: z.number(),
      deathBenefits: figure,
      survivorBenefits: figure,
      presentValue: figure,
      election: z.enum(ELECTIONS),
      withdraws: z
        .boolean()
        .optional()
        .describe('Whether the course that sets the reserve takes the free withdrawal here, and goes on.'),
      greatest: z.boolean(),
    }),
  )
  .meta({ id: 'CarvmTable' });

export const carvmOutput = z.object({
  currency,
  reserve: figure,
  baseReserve: figure,
  deathGuaranteeReserve: figure,
  livingGuaranteeReserve: figure,
  years: carvmTable,
  yearsWithDeathGuarantee: carvmTable.optional(),
});

export const valuationRateInput = z.strictObject({
  ...rateTerms,
  guaranteeYears: z.number().min(0).max(150).default(0),
  average12: interestRate.describe('Of monthly corporate bond yields, to 30 June of the year of issue.'),
  average36: interestRate,
});

export const valuationRateOutput = z.object({
  rate: z.number(),
  unrounded: z.number(),
  weight: z.number(),
  referenceRate: z.number(),
});
