import { z } from 'zod';
import { MOST_AGES, improvementRates, mortalitySource } from '../assumptions.ts';
import { age, label, share, years } from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';

const calendarYear = z.int().min(1800).max(2200);

export const graduationInput = z.strictObject({
  experience: z
    .array(
      z.strictObject({ age, deaths: z.number().min(0).max(1e15), exposure: z.number().min(1e-6).max(1e15) }),
    )
    .max(MOST_AGES)
    .describe('Every age once, in order. Exposure is initial: a death counts to the end of its year of age.'),
  margin: z
    .strictObject({
      cover: z
        .enum(['death', 'medical'])
        .describe('The margin is added for death cover, and taken off for medical.'),
      deviations: z.number().min(0).max(10).default(2).describe('Binomial standard deviations.'),
      cap: share.default(0.3).describe('The largest margin, as a share of the crude rate.'),
      office: z
        .strictObject({
          lives: z.number().min(1).max(1e10),
          meanAge: z.number().min(0).max(150),
          ageDeviation: z.number().min(1).max(100),
        })
        .optional()
        .describe(
          'A model office with normally distributed ages. By default the deviation is that of the exposure.',
        ),
    })
    .optional()
    .describe('Leave it out for a best estimate.'),
  grevilleTerms: z.literal([9, 13]).default(13).describe('The width of the moving average.'),
  tail: z
    .strictObject({
      fitFromAge: age.describe('The law is fitted to the experience from this age on.'),
      fromAge: age.describe('The first age that takes its rate from the law.'),
      lastAge: age.describe('Where the table closes, with q = 1.'),
    })
    .optional()
    .describe('A Gompertz–Makeham law for old ages. Without it the table ends with the experience.'),
});

const stage = z.number().optional();

export const graduationOutput = z.object({
  actualDeaths: z.number(),
  expectedDeaths: z.number().describe('On the finished table, margin included.'),
  makeham: z.object({ a: z.number(), b: z.number(), c: z.number() }).optional(),
  ages: z.array(
    z.object({
      age: z.int(),
      exposure: stage,
      deaths: stage,
      crude: stage,
      adjusted: stage.describe('With the margin.'),
      smoothed: stage,
      law: stage,
      rate: z.number().describe('The finished table.'),
    }),
  ),
  warnings: z.array(z.string()),
});

const causeRate = z.number().min(1e-9).max(1e6);

const causeTrends = z.strictObject({
  observedYears: years.describe('From the earlier rates to the latest, which are those of the base year.'),
  groups: z
    .array(
      z.strictObject({
        age: age.describe('The middle of the age group.'),
        causes: z
          .array(z.strictObject({ name: label, earlier: causeRate, latest: causeRate }))
          .min(1)
          .max(50),
      }),
    )
    .min(1)
    .max(MOST_AGES)
    .refine(
      (groups) => groups.every((group, index) => group.age > (groups[index - 1]?.age ?? -1)),
      faultMessage({ code: 'expected-groups-in-order' }),
    ),
});

export const annuitantTableInput = z
  .strictObject({
    mortality: mortalitySource.describe(
      "The base year's table, to the end of life. Select rates are not used.",
    ),
    fromAge: age.optional().describe("By default the table's first age."),
    baseYear: calendarYear,
    birthYear: calendarYear
      .default(1960)
      .describe('Each age is improved to the year in which this cohort reaches it.'),
    leastYears: years.default(20).describe('The fewest years of improvement at any age.'),
    improvement: z
      .strictObject({ startAge: age, rates: improvementRates })
      .optional()
      .describe('Yearly falls by age. The first and last apply to the ages beyond them.'),
    trends: causeTrends.optional().describe('Death rates by cause, from which to derive the improvement.'),
    safetyFactor: share.positive().default(0.85).describe('Multiplies the improved rates.'),
  })
  .refine(
    ({ improvement, trends }) => !improvement !== !trends,
    faultMessage({ code: 'expected-improvement-or-trends' }),
  );

export const annuitantTableOutput = z.object({
  groups: z
    .array(
      z.object({
        age: z.int(),
        years: z.int(),
        latest: z.number(),
        projected: z.number(),
        improvement: z.number(),
      }),
    )
    .optional()
    .describe('All causes together, where `trends` is given.'),
  ages: z.array(
    z.object({
      age: z.int(),
      base: z.number(),
      improvement: z.number(),
      years: z.int(),
      improved: z.number(),
      rate: z.number().describe('The finished table.'),
    }),
  ),
});
