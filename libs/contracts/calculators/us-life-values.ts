import { z } from 'zod';
import { expenseAllowance } from '../cash-value-terms.ts';
import { amount, count, currency, figure, years } from '../fields.ts';
import { policyValuesInput } from './policy-values.ts';

export const usLifeValuesInput = policyValuesInput
  .omit({ loadings: true, surrender: true, zillmer: true, deathBenefitAtLeast: true })
  .extend({
    cashValueBasis: policyValuesInput.shape.cashValueBasis.describe(
      'For the minimum cash values. What it leaves out is as in `basis`.',
    ),
    grossPremium: amount.optional().describe("A year's premiums. Without it there is no deficiency reserve."),
    allowance: expenseAllowance
      .default({ perSum: 0.01, perPremium: 1.25, premiumCap: 0.04 })
      .describe("The nonforfeiture law's first-year expense."),
    averagingYears: years
      .default(1)
      .describe('The amount of insurance is the mean death benefit of so many first years.'),
  });

export const usLifeValuesOutput = z.object({
  currency,
  netPremium: figure.describe('The net level premium.'),
  firstYearPremium: figure,
  modifiedPremium: figure,
  adjustedPremium: figure,
  years: z
    .array(
      z.object({
        year: count,
        age: count,
        crvmReserve: figure,
        deficiencyReserve: figure,
        minimumCashValue: figure,
        meanReserve: figure.optional(),
        meanDeficiency: figure.optional(),
        midTerminalReserve: figure.optional(),
        midTerminalDeficiency: figure.optional(),
      }),
    )
    .describe(
      '`years[t]` is the end of policy year t. Its mean and mid-terminal figures are held during that year.',
    ),
});
