import { z } from 'zod';
import { deathBenefitAtLeast, deathTiming, interest, mortalityBySex } from './assumptions.ts';
import { age, identifier, share, version, years } from './fields.ts';

const filedTables = z
  .array(z.strictObject({ table: identifier, version: version.optional() }))
  .min(1)
  .max(20);

export const expenseAllowance = z.strictObject({
  perSum: share.describe('Of the amount of insurance.'),
  perPremium: z.number().min(0).max(10).describe('Of the net level premium.'),
  premiumCap: share.describe('That premium counts for at most this share of the amount of insurance.'),
});

const nonforfeiture = z
  .strictObject({
    mortality: mortalityBySex,
    interest,
    deathTiming,
    allowance: expenseAllowance,
    fromYear: years
      .default(1)
      .describe('The first anniversary on which a policy that is still paying must have a cash value.'),
    averagingYears: years
      .default(1)
      .describe('The amount of insurance is the mean death benefit of so many first years.'),
    exemptTerm: z
      .strictObject({ years, beforeAge: age })
      .optional()
      .describe(
        'Term cover with premiums throughout is exempt if it is no longer, and ends before this age.',
      ),
    exemptUpTo: share
      .optional()
      .describe('Term cover is exempt if its minimum never passes this share of the amount of insurance.'),
    tolerancePerSum: share
      .max(0.01)
      .default(0)
      .describe('The shortfall that the rounding of a table may cause.'),
  })
  .describe('The US minimum for cash values. A product that falls short of it is not published.')
  .meta({ id: 'Nonforfeiture' });

/** Where an insurance product's premiums and cash values do not simply follow from its pricing basis. */
export const cashValueTerms = {
  deathBenefitAtLeast: deathBenefitAtLeast.optional(),
  cashValueBasis: z
    .strictObject({ mortality: mortalityBySex, interest, deathTiming: deathTiming.unwrap() })
    .partial()
    .optional()
    .describe('For cash values, paid-up and extended term. What it leaves out is as in `basis`.'),
  filed: z
    .strictObject({
      premiumRates: filedTables,
      cashValues: filedTables,
      formulaAfterTable: z.boolean().describe("Past a row's last duration, the formula's cash values go on."),
      tolerancePerSum: share.describe(
        'How far a figure may be from the formula without being reported. By default, one in its last printed digit.',
      ),
    })
    .partial()
    .optional()
    .describe(
      'Filed tables of the catalogue, in place of the formulas. Where two have a cell, the later one counts.',
    ),
  nonforfeiture: nonforfeiture.optional(),
};
