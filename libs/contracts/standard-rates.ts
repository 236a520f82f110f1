import { z } from 'zod';
import { CONTRACT_CLASSES } from '#actuarial';
import { date, identifier, interestRate, queryInteger, share } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

export const contractClass = z.enum(CONTRACT_CLASSES);

const isRising = (values: (string | number)[]): boolean =>
  values.every((value, index) => index === 0 || value > (values[index - 1] ?? value));

export const rateSetting = {
  bands: z
    .array(z.strictObject({ upTo: interestRate.optional(), weight: share }))
    .min(1)
    .max(20)
    .refine(
      (bands) => bands.at(-1)?.upTo === undefined && isRising(bands.map(({ upTo = Infinity }) => upTo)),
      faultMessage({ code: 'expected-yield-bands-in-order' }),
    )
    .describe('The weight of each slice of the yield, from the lowest. The last has no `upTo`.'),
  trigger: z
    .number()
    .min(0)
    .max(0.03, faultMessage({ code: 'expected-fraction' }))
    .describe('How far the base rate must be from the rate in force to change it.'),
  step: z
    .number()
    .min(0.000001)
    .max(0.03, faultMessage({ code: 'expected-fraction' }))
    .describe('A new rate is the nearest multiple of this.'),
};

const months = z.int().min(1).max(600);
const DATES_IN_ORDER = faultMessage({ code: 'expected-dates-in-order' });

const rateFormula = z
  .strictObject({
    appliesFrom: date
      .refine((day) => day.endsWith('-01'), faultMessage({ code: 'expected-first-of-month' }))
      .describe('The first issue date that a review by this formula is for.'),
    everyMonths: months,
    lagMonths: z.int().min(0).max(24).describe('From a base date to the issue dates that its rate is for.'),
    tenorMonths: z
      .array(months)
      .min(1)
      .max(10)
      .refine(isRising, faultMessage({ code: 'expected-tenors-in-order' }))
      .describe("A day's yield is the mean of these terms'."),
    shortMonths: months,
    longMonths: months,
    ...rateSetting,
  })
  .meta({ id: 'RateFormula' });

const standardRateTerms = z
  .strictObject({
    series: identifier.optional().describe('The imported yields. Without it, only declared rates are known.'),
    declared: z
      .array(z.strictObject({ from: date, rate: interestRate }))
      .max(1200)
      .refine((rates) => isRising(rates.map(({ from }) => from)), DATES_IN_ORDER)
      .describe('By issue date. Each overrides the rate that is computed for its date.'),
    declaredUntil: date.optional().describe('Up to this issue date, the rate changes only as declared.'),
    formulas: z
      .array(rateFormula)
      .max(20)
      .refine((formulas) => isRising(formulas.map(({ appliesFrom }) => appliesFrom)), DATES_IN_ORDER),
  })
  .meta({ id: 'StandardRateTerms' });

export const standardRates = z
  .partialRecord(contractClass, standardRateTerms)
  .describe("Japan's standard rate for each class of contract, for rules with `standardRate`.");

export const standardRatesQuery = z
  .strictObject({
    basis: identifier.optional().describe("By default, Hoken's own formulas and declared rates."),
    version: queryInteger.optional().describe('Of the basis. By default the latest.'),
    series: identifier.optional().describe("The imported yields. By default the basis's."),
    minCataloguePosition: queryInteger.optional(),
  })
  .refine(({ basis, series }) => basis ?? series, faultMessage({ code: 'expected-basis-or-series' }));
export type StandardRatesQuery = z.infer<typeof standardRatesQuery>;

export const standardRateTable = z.object({
  contracts: contractClass,
  series: z.string().optional(),
  periods: z.array(
    z.object({
      appliesFrom: date.describe('The first issue date.'),
      baseDate: date.optional().describe('Absent where a rate was declared between reviews.'),
      shortAverage: z.number().optional(),
      longAverage: z.number().optional(),
      referenceRate: z.number().optional(),
      baseRate: z.number().optional(),
      rateInForce: z.number().optional(),
      trigger: z.number().optional(),
      computed: z.number().optional(),
      declared: z.number().optional(),
      rate: z.number().optional().describe('What a valuation uses. Absent where it is not known.'),
      lacking: z.string().optional().describe('Why nothing could be computed.'),
    }),
  ),
});
export type StandardRateTable = z.infer<typeof standardRateTable>;
