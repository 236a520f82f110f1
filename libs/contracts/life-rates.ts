import { z } from 'zod';
import { identifier, interestRate, share, years } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

const calendarYear = z.int().min(1900).max(2999);

export const lifeRateLaw = z
  .strictObject({
    weights: z
      .array(z.strictObject({ upToYears: years.optional(), weight: share }))
      .min(1)
      .max(10)
      .refine(
        (bands) =>
          bands.every(({ upToYears = Infinity }, index) => upToYears > (bands[index - 1]?.upToYears ?? 0)) &&
          bands.findIndex(({ upToYears }) => upToYears === undefined) === bands.length - 1,
        faultMessage({ code: 'expected-rising-guarantees' }),
      )
      .default([{ upToYears: 10, weight: 0.5 }, { upToYears: 20, weight: 0.45 }, { weight: 0.35 }])
      .describe('By the longest guarantee that each applies to. The last has no limit.'),
    base: interestRate.default(0.03),
    halvedAbove: interestRate.default(0.09).describe('The reference rate above this has half the weight.'),
    step: share.min(0.0001).default(0.0025),
    carryOver: share
      .default(0.005)
      .describe("Last year's rate stays while the formula's is nearer than this."),
    firstYear: calendarYear.default(1980).describe('The year of issue from which rates are carried over.'),
    nonforfeitureShare: z.number().min(0).max(10).default(1.25),
  })
  .prefault({});

export const lifeRate = z
  .strictObject({
    series: identifier,
    guaranteeYears: years.optional().describe("By default the policy's term."),
    law: lifeRateLaw,
    declared: z
      .array(z.strictObject({ year: calendarYear, rates: z.array(interestRate).min(1).max(10) }))
      .max(200)
      .optional()
      .describe(
        'Published rates, one for each weight. They override the series, and later years carry over from them.',
      ),
  })
  .refine(
    ({ law, declared = [] }) =>
      declared.every(({ rates }) => rates.length === law.weights.length) &&
      new Set(declared.map(({ year }) => year)).size === declared.length,
    { path: ['declared'], ...faultMessage({ code: 'expected-rate-for-each-weight' }) },
  );

export const lifeValuationRates = z
  .object({
    year: z.int(),
    since: z.int().describe('The year from which rates were carried over.'),
    referenceRate: z.number().optional().describe("Absent where the year's rates are declared."),
    rates: z.array(
      z.object({
        upToYears: years.optional(),
        computed: z.number().optional().describe('By the formula, before any carry-over.'),
        valuation: z.number(),
        nonforfeiture: z.number(),
      }),
    ),
  })
  .meta({ id: 'LifeValuationRates' });
export type LifeValuationRates = z.infer<typeof lifeValuationRates>;
