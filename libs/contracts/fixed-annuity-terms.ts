import { z } from 'zod';
import { ADJUSTMENT_FORMS, ADJUSTMENT_LIMITS } from '#actuarial';
import { amount, identifier, interestRate, share } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

// What a fixed annuity pays on leaving. A field that a released product lacks has no default, so its content stays the same.

export const adjustmentForm = z.enum(ADJUSTMENT_FORMS);
export const adjustmentLimit = z.enum(ADJUSTMENT_LIMITS);
const limits = z.array(adjustmentLimit).max(ADJUSTMENT_LIMITS.length).optional();

/** The terms that a product and the calculator share. */
export const adjustmentShape = {
  form: adjustmentForm.optional().describe('By default compound.'),
  daysInYear: z.number().min(360).max(366).optional().describe('Where time is in days. By default 365.'),
  cap: share.optional().describe('The largest adjustment rate either way.'),
  limitTo: limits.describe('It is at most each of these either way: the charge, and the interest credited.'),
  limitGainTo: limits.describe('The same, only where it adds to the value.'),
};

export const adjustmentTerms = z
  .strictObject({
    term: z.enum(['original', 'remaining']).describe('Where on the curve the current rate is read.'),
    margin: interestRate.min(0).default(0),
    ...adjustmentShape,
    index: identifier
      .optional()
      .describe(
        'A yield curve that gives both rates as they are. By default they are what a new contract is credited.',
      ),
    time: z
      .enum(['months', 'days', 'years-and-days'])
      .optional()
      .describe(
        'How the time left is counted. By default in months, or in days where `daysInYear` is given.',
      ),
    roundsTenorUp: z.boolean().optional().describe('A remaining term is read at the next whole year.'),
    exemptsFree: z.boolean().optional().describe('The free amount bears no adjustment.'),
    firstPeriodOnly: z.boolean().optional().describe('There is none after the first guarantee period.'),
  })
  .refine(({ time, daysInYear }) => time !== 'months' || daysInYear === undefined, {
    ...faultMessage({ code: 'expected-time-in-days' }),
    path: ['daysInYear'],
  });

export const freeWindow = z.strictObject({
  days: z
    .int()
    .min(0)
    .max(364)
    .describe('The last day of the window is this many after a guarantee period ends.'),
  waivesCharge: z.boolean().default(true),
});

export const minimumValueTerms = z
  .strictObject({
    share: share.describe('Of the premium.'),
    yearlyFee: amount.optional().describe('Comes off on each anniversary.'),
    rate: interestRate.min(0).optional().describe('Its yearly rate. With `indexed`, the greater applies.'),
    indexed: z
      .strictObject({
        curve: identifier,
        tenorMonths: z.int().min(1).max(1800),
        roundTo: z
          .number()
          .min(1e-6)
          .max(0.01)
          .optional()
          .describe('The yield goes to the nearest multiple.'),
        spread: interestRate.default(0).describe('Added to the rounded yield.'),
        min: interestRate.min(0),
        max: interestRate.min(0),
      })
      .refine(({ min, max }) => min <= max, {
        ...faultMessage({ code: 'expected-min-within-max' }),
        path: ['max'],
      })
      .optional()
      .describe('A rate that is set from a yield on the day of issue.'),
  })
  .refine(
    ({ rate, indexed }) => rate !== undefined || indexed !== undefined,
    faultMessage({ code: 'expected-minimum-value-rate' }),
  );
