import { z } from 'zod';
import { mortalitySource } from '../assumptions.ts';
import { allocation, currency, date, figure, interestRate, share } from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';
import { ratchetSimulation, volatilities } from '../minimum-guarantees.ts';
import { contractClass, rateSetting } from '../standard-rates.ts';
import { guaranteedContract, hasHighestValue } from './guarantee-capital.ts';

export const standardRateInput = z.strictObject({
  contracts: contractClass,
  shortAverage: interestRate.describe('The mean yield over the shorter period before the base date.'),
  longAverage: interestRate,
  rateInForce: interestRate,
  appliesFrom: date
    .optional()
    .describe('The first issue date that the rate is for, which chooses the formula. By default the latest.'),
  ...z.object(rateSetting).partial().shape,
});

export const standardRateOutput = z.object({
  referenceRate: z.number(),
  baseRate: z.number(),
  trigger: z.number(),
  rate: z.number(),
});

export const minimumGuaranteeInput = z
  .strictObject({
    currency,
    ...guaranteedContract,
    guaranteeCharge: share.describe('The part of assetCharge that is for the guarantees.'),
    interest: interestRate.describe('The standard rate at issue. It is both return and discount.'),
    volatility: share.optional().describe('Yearly, of the whole fund.'),
    mix: allocation.optional().describe('The share of each class, in place of `volatility`.'),
    volatilities: volatilities.optional(),
    mortality: mortalitySource,
    annuitantMortality: mortalitySource
      .optional()
      .describe('For a guaranteed income once it is paid. By default, mortality.'),
    ...ratchetSimulation,
  })
  .refine(({ assetCharge, guaranteeCharge }) => guaranteeCharge <= assetCharge, {
    path: ['guaranteeCharge'],
    ...faultMessage({ code: 'expected-part-of-asset-charge' }),
  })
  .refine(
    ({ volatility, mix, volatilities: given }) => (volatility === undefined ? mix && given : !mix && !given),
    faultMessage({ code: 'expected-volatility-or-mix' }),
  )
  .refine(hasHighestValue, faultMessage({ code: 'expected-highest-value' }));

export const minimumGuaranteeOutput = z.object({
  currency,
  volatility: z.number(),
  deathBenefits: figure,
  livingBenefits: figure,
  benefits: figure,
  fees: figure,
  reserve: figure,
  standardError: figure.optional().describe('Of the benefits, where a ratchet was simulated.'),
});
