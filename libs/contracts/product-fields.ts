import { z } from 'zod';
import { ROUNDINGS } from '#actuarial';
import { description } from './assumptions.ts';
import { age, currency, date, identifier, positiveAmount, years } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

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

/** What a product of any plan has. */
export const productFields = {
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
