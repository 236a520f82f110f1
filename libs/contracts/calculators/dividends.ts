import { z } from 'zod';
import { DIVIDEND_RESERVES } from '#actuarial';
import { scaleFactors } from '../declarations.ts';
import { count, currency, figure, interestRate } from '../fields.ts';
import { policyValuesInput } from './policy-values.ts';

export const dividendsInput = policyValuesInput
  .omit({ loadings: true, surrender: true, zillmer: true, deathBenefitAtLeast: true, cashValueBasis: true })
  .extend({
    reserve: z.enum(DIVIDEND_RESERVES).default('net-level'),
    scale: z.strictObject({ ...scaleFactors, accumulationRate: interestRate.min(0).default(0) }),
  });

export const dividendsOutput = z.object({
  currency,
  years: z
    .array(
      z.object({
        year: count,
        age: count,
        netPremium: figure,
        reserve: figure,
        mortality: figure,
        interest: figure,
        expense: figure,
        dividend: figure.describe('The sum of the three sources, and not below 0.'),
        accumulated: figure.describe('All so far, if each is left at the accumulation rate.'),
        paidUpAddition: figure.describe("What this year's would buy."),
      }),
    )
    .describe('`years[t]` is the end of policy year t.'),
});
