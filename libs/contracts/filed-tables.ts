import { z } from 'zod';
import { MOST_AGES } from './assumptions.ts';
import { age, identifier, label, positiveAmount, premiumMode, readOptions, sex, years } from './fields.ts';

const FILED_KINDS = ['premium-rates', 'cash-values'] as const;

const key = {
  sex: sex.optional().describe('Absent where it is for both.'),
  rateClass: identifier.optional().describe('Absent for the standard class.'),
  termYears: years.optional().describe('Absent for life.'),
  payingYears: years.optional().describe('Absent where premiums last as long as the cover, or are single.'),
  premiumMode: premiumMode.optional().describe('Cash values have none, unless it is `single`.'),
};

const figures = z.array(z.number().min(0).max(1e13).nullable()).min(1).max(MOST_AGES);

const common = {
  per: z.number().positive().max(1e12).describe('The sum assured that its figures are for.'),
  source: z.object({ fileName: z.string(), sha256: z.string() }),
  warnings: z.array(z.string()),
};

/** A kind of item of its own, which a released reader keeps without knowing it. */
export const filedTable = z
  .discriminatedUnion('holds', [
    z.object({
      holds: z.literal('premium-rates'),
      ...common,
      rows: z.array(z.object({ ...key, startAge: age, byAge: figures.describe('From `startAge`.') })),
    }),
    z.object({
      holds: z.literal('cash-values'),
      ...common,
      rows: z.array(
        z.object({ ...key, issueAge: age, byDuration: figures.describe('From the day of issue.') }),
      ),
    }),
  ])
  .meta({ id: 'FiledTable' });

/** Each supplies what a file does not say. */
export const filedTableReading = z.strictObject({
  holds: z.enum(FILED_KINDS),
  per: positiveAmount.optional().describe('The sum assured that its figures are for, such as 1000.'),
  across: z
    .enum(['term', 'paying-term', 'duration', 'issue-age'])
    .optional()
    .describe('What the numbers that head its columns are.'),
  sex: z.enum(['male', 'female', 'both']).optional(),
  premiumMode: premiumMode.optional(),
  termYears: years.optional(),
  payingYears: years.optional(),
  rateClass: identifier.optional(),
  ignoreColumns: z.array(label).max(100).optional(),
  sheet: readOptions.sheet,
  encoding: readOptions.encoding,
  decimalMark: readOptions.decimalMark,
});
export type FiledTableReading = z.infer<typeof filedTableReading>;

export const filedTableImport = filedTableReading.extend({ id: identifier });
export type FiledTableImport = z.infer<typeof filedTableImport>;
