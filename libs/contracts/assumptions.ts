import { z } from 'zod';
import { DEATH_BENEFIT_FLOORS } from '#actuarial';
import { age, identifier, interestRate, label, paragraph, share, version, years } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

export const MOST_AGES = 151;

export const improvementRates = z.array(z.number().min(-1).max(1)).min(1).max(MOST_AGES);

export const calendarYear = z.int().min(1500).max(2299);

const MOST_YEARS = 300;

const byAgeAndYear = (figure: z.ZodNumber): z.ZodArray<z.ZodArray<z.ZodNumber>> =>
  z.array(z.array(figure).min(1).max(MOST_YEARS)).min(1).max(MOST_AGES);

export const improvementByYear = byAgeAndYear(z.number().min(-1).lt(1)).describe(
  'For each attained age from `startAge`, the fall into each calendar year from `startYear`.',
);

export const selectionByYear = byAgeAndYear(share).describe(
  'For each issue age from `startAge`, the share of the ultimate rate in each policy year.',
);

export const tableFields = {
  startAge: age,
  rates: z.array(share).min(1).max(MOST_AGES).describe('q for each attained age from `startAge`.'),
  select: z
    .strictObject({ startAge: age, rates: z.array(z.array(share.nullable()).max(MOST_AGES)).max(MOST_AGES) })
    .optional()
    .describe('q by issue age and then policy year.'),
  closed: z.boolean().optional().describe('A full table: its last age takes q = 1.'),
  name: paragraph.optional(),
};

export const mortalitySource = z
  .strictObject({
    table: identifier.describe('A table in the catalogue.'),
    version: version.describe('Of the table. By default the latest.'),
    makeham: z
      .strictObject({ a: share, b: share, c: z.number().gt(1).max(2) })
      .describe('The force of mortality is a + b·cˣ.'),
    lastAge: age.describe("Where Makeham's law ends."),
    ...tableFields,
    multiplier: z.number().min(0).max(100),
    improvement: z
      .strictObject({
        table: identifier
          .optional()
          .describe('A scale in the catalogue, in place of `startAge` and `rates`.'),
        version: version.optional(),
        startAge: age.optional(),
        rates: improvementRates.optional(),
        startYear: calendarYear.optional(),
        byYear: improvementByYear.optional(),
        yearsToIssue: z.number().min(0).max(200).default(0),
        baseYear: calendarYear
          .optional()
          .describe("The year of the table's rates, in place of `yearsToIssue`."),
        issueYear: calendarYear
          .optional()
          .describe("With `baseYear`. In a valuation, by default each policy's own."),
        birthYear: calendarYear
          .optional()
          .describe('In place of `issueYear`: one cohort for every issue age.'),
      })
      .refine(
        ({ table, startAge, rates, byYear }) =>
          byYear ?? (table === undefined ? startAge !== undefined && rates : !rates),
        faultMessage({ code: 'expected-table-or-rates' }),
      )
      .refine(
        ({ table, startAge, rates, startYear, byYear }) =>
          byYear ? startAge !== undefined && startYear && !table && !rates : !startYear,
        faultMessage({ code: 'expected-scale-by-year' }),
      )
      .refine(
        ({ yearsToIssue, baseYear, issueYear, birthYear }) =>
          baseYear ? !yearsToIssue && !(issueYear && birthYear) : !issueYear && !birthYear,
        faultMessage({ code: 'expected-one-improvement-start' }),
      )
      .describe('Yearly falls in mortality, applied up to issue and on through the contract.'),
    selection: z
      .strictObject({
        table: identifier.describe('Factors in the catalogue, in place of `startAge` and `byYear`.'),
        version,
        startAge: age,
        byYear: selectionByYear,
      })
      .partial()
      .refine(
        ({ table, startAge, byYear }) => (table === undefined ? startAge !== undefined && byYear : !byYear),
        faultMessage({ code: 'expected-table-or-factors' }),
      )
      .describe('Selection factors, for a table with no select rates.'),
  })
  .partial()
  .refine(
    ({ multiplier, improvement, selection, ...source }) => {
      const forms = [
        { required: ['table'], optional: ['version'] },
        { required: ['makeham', 'lastAge'], optional: [] },
        { required: ['startAge', 'rates'], optional: ['select', 'closed', 'name'] },
      ];
      const given = Object.keys(source);
      return forms.some(
        ({ required, optional }) =>
          required.every((key) => given.includes(key)) &&
          given.every((key) => [...required, ...optional].includes(key)),
      );
    },
    faultMessage({ code: 'expected-one-mortality-source' }),
  )
  .meta({ id: 'Mortality' });

export const mortalityBySex = z.strictObject({ male: mortalitySource, female: mortalitySource });
export type MortalityBySex = z.infer<typeof mortalityBySex>;

const interestSteps = z
  .array(z.strictObject({ fromYear: years, rate: interestRate }))
  .max(MOST_AGES)
  .refine(
    (steps) =>
      steps[0]?.fromYear === 1 && steps.every((step, i) => step.fromYear > (steps[i - 1]?.fromYear ?? 0)),
    faultMessage({ code: 'expected-steps-in-order' }),
  );

export const interest = z
  .union([interestRate, interestSteps], faultMessage({ code: 'expected-rate-or-steps' }))
  .describe('A yearly rate, flat or stepped by policy year.');

export const deathTiming = z.enum(['mid-year', 'year-end']).default('mid-year');

export const loadings = z
  .strictObject({
    acquisitionPerSum: share.describe('α'),
    acquisitionPerPremium: share.describe('α′'),
    maintenancePerSum: share.describe('β, each year while premiums are paid'),
    paidUpMaintenancePerSum: share.describe('β′, each year after that'),
    collection: share.describe('γ'),
    waiver: share.describe('δ'),
    monthlySurcharge: share.describe('ξ, on the monthly base only'),
    netPremiumMarkup: z.number().min(0).max(10).describe('k, of the form P(1 + k) + c, whose c is β'),
    maintenancePerReserve: share.describe('Each year, on the reserve at its end'),
    acquisitionPerFirstYear: z.number().min(0).max(10).describe("K, once, on a year's premiums"),
  })
  .partial()
  .meta({ id: 'Loadings' });

export const surrenderTerms = z
  .strictObject({
    chargePerSum: share.describe('α*'),
    chargeYears: z.int().min(0).max(150).describe('By default the premium term, up to 10 years.'),
    lowValue: z
      .strictObject({
        ratio: share,
        lapseRate: share.lt(1),
        years: years.optional().describe('The low-value period, in place of the premium term.'),
        toAge: age.optional().describe('The age at which it ends, in place of `years`.'),
      })
      .refine(
        (period) => period.years === undefined || period.toAge === undefined,
        faultMessage({ code: 'expected-years-or-age' }),
      )
      .describe('While premiums are due, pay `ratio` of the cash value and price with `lapseRate`.'),
  })
  .partial()
  .meta({ id: 'SurrenderTerms' });

export const description = { name: label, description: paragraph.optional() };

export const bonus = z
  .strictObject({ kind: z.enum(['simple', 'compound']), rate: share.max(0.2) })
  .describe('A guaranteed reversionary bonus.');

export const renewalOption = {
  strike: z.number().positive().max(100).describe("The cap, as a multiple of today's renewal premium."),
  up: z.number().gt(1).max(10),
  down: z.number().positive().max(1).optional().describe('By default 1 / up.'),
  interest: interestRate,
  coupled: z.boolean().default(false).describe("Whether the insured's own mortality moves with the level."),
};

export const guaranteedMonths = z
  .int()
  .min(0)
  .max(600)
  .describe('Family income pays at least so many monthly instalments.');

export const claimCosts = z
  .strictObject({
    startAge: age,
    rates: z.array(z.number().min(0).max(1000)).min(1).max(MOST_AGES),
    lastAgeAndOver: z.boolean().optional().describe('The last rate is for every later age too.'),
  })
  .describe(
    "For medical cover: the days' benefit that a life claims in a year, by attained age from `startAge`.",
  )
  .meta({ id: 'ClaimCosts' });

export const deathBenefitAtLeast = z
  .array(z.enum(DEATH_BENEFIT_FLOORS))
  .min(1)
  .max(DEATH_BENEFIT_FLOORS.length)
  .describe('A death pays the greatest of the benefit and these. Premiums and reserves allow for it.');
