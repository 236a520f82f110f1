import { z } from 'zod';
import { description, mortalityBySex } from './assumptions.ts';
import {
  commissionRates,
  expenseFields,
  flowFigures,
  flowTiming,
  givenDiscountRates,
  lapseRates,
  multiplier,
  stresses,
  ultimateRate,
} from './calculators/cash-flows.ts';
import { versionRef } from './catalogue.ts';
import { scaleFactors } from './declarations.ts';
import {
  amount,
  count,
  currency,
  exportQuery,
  figure,
  identifier,
  interestRate,
  label,
  minCataloguePosition,
  month,
  policyNumber,
  share,
  timestamp,
  uuid,
  version,
} from './fields.ts';
import { faultMessage } from './issue-messages.ts';
import { observation } from './market.ts';

const PROJECTION_KEYS = [
  'product',
  'mainProduct',
  'cover',
  'issueYear',
  'sex',
  'ageBand',
  'status',
  'premiumMode',
  'channel',
  'rateClass',
] as const;
export type ProjectionKey = (typeof PROJECTION_KEYS)[number];

const groupBy = z
  .array(z.enum(PROJECTION_KEYS))
  .refine((keys) => new Set(keys).size === keys.length, faultMessage({ code: 'expected-keys-once' }))
  .describe('Results are always by currency too.');

const expenses = z
  .strictObject({
    ...expenseFields,
    perRider: amount.describe("A year, at today's prices."),
    ofFund: share.describe("A year, of an annuity's account."),
  })
  .partial();

const behaviour = {
  mortality: mortalityBySex,
  mortalityMultiplier: multiplier,
  lapseRates,
  commissionRates,
  claimCostMultiplier: multiplier.describe("On a medical product's own claim costs."),
  renewalLapseRate: share.describe(
    'The share that does not renew at the end of a term. With 1, no renewal is projected.',
  ),
  creditedRate: interestRate.describe(
    "Of a fixed annuity after its guarantee period. By default today's goes on.",
  ),
  fundReturn: interestRate.describe(
    "A year, of a variable annuity's funds before charges. By default the discount rate.",
  ),
  dividends: z.strictObject(scaleFactors).describe('By default the latest declared scale goes on.'),
};

export const projectionAssumptions = z
  .strictObject({
    id: identifier,
    ...description,
    currencies: z
      .partialRecord(
        currency,
        z.strictObject({
          discountRate: z
            .union([...givenDiscountRates, z.strictObject({ curve: identifier, ultimateRate })])
            .describe(
              "A rate, or the forwards of given par yields, or of the catalogue's curve at the month's end.",
            ),
          expenses: expenses.default({}),
        }),
      )
      .describe('One for each currency of the book.'),
    timing: flowTiming,
    ...z.object(behaviour).partial().shape,
    mortality: behaviour.mortality,
    mortalityMultiplier: behaviour.mortalityMultiplier.default(1),
    lapseRates,
    commissionRates: commissionRates.default([0]),
    claimCostMultiplier: behaviour.claimCostMultiplier.default(1),
    renewalLapseRate: behaviour.renewalLapseRate.default(0),
    products: z
      .record(
        identifier,
        z.strictObject({ ...behaviour, expenses: expenses.omit({ inflation: true }) }).partial(),
      )
      .default({})
      .describe(
        "What differs for a product. A rider otherwise has its main cover's mortality and lapses, and never lapses less.",
      ),
    groupBy: groupBy.default(['product']),
    stresses,
  })
  .meta({ id: 'ProjectionAssumptions' });
export type ProjectionAssumptions = z.infer<typeof projectionAssumptions>;

export const assumptionsRequest = projectionAssumptions.extend({ minCataloguePosition });
export type AssumptionsRequest = z.infer<typeof assumptionsRequest>;

export const publishedAssumptions = z.object({
  id: identifier,
  version,
  publishedAt: timestamp,
  publishedBy: z.string(),
  content: projectionAssumptions,
});
export type PublishedAssumptions = z.infer<typeof publishedAssumptions>;

export const experienceQuery = z.strictObject({
  from: month,
  to: month,
  basis: identifier.optional().describe('Needed where the months were valued on several.'),
});
export type ExperienceQuery = z.infer<typeof experienceQuery>;

const observed = {
  exposedYears: z.number(),
  deaths: count,
  expectedDeaths: z.number(),
  lapses: count,
  mortality: mortalityBySex.describe("Of the basis's rule for the latest issues."),
  mortalityMultiplier: z.number(),
  lapseRates: z.array(z.number()),
};

export const observedExperience = z.object({
  basis: versionRef,
  months: z.array(month).describe('Those that have a valuation.'),
  currencies: z.array(currency),
  ...observed,
  products: z.array(
    z.object({
      product: z.string(),
      ...observed,
      hasOtherTables: z
        .boolean()
        .describe('Whether some of its expected deaths may be on other tables than these.'),
    }),
  ),
});
export type ObservedExperience = z.infer<typeof observedExperience>;

export const projectionRequest = z.strictObject({
  valuation: uuid.describe('The completed valuation whose policies and reserves are used.'),
  assumptions: identifier,
  assumptionsVersion: version.optional().describe('By default the latest.'),
  groupBy: groupBy.optional().describe("In place of the assumptions' own."),
  minCataloguePosition,
});
export type ProjectionRequest = z.infer<typeof projectionRequest>;

const valued = {
  stress: z.string(),
  presentValues: flowFigures,
  grossPremiumReserve: figure.describe('The present value of all that is paid out, less that of premiums.'),
  reserveHeld: figure.describe(
    "The valuation's premium reserve and unearned premium, less any deferred premium.",
  ),
  shortfall: figure.describe('What the gross premium reserve exceeds the one held by, or 0.'),
};

const projectedTotal = z.object({ currency, covers: count, ...valued });
export type ProjectedTotal = z.infer<typeof projectedTotal>;

export const projectedGroups = z.object({
  items: z.array(projectedTotal.extend({ group: z.partialRecord(z.enum(PROJECTION_KEYS), z.string()) })),
});
export type ProjectedGroups = z.infer<typeof projectedGroups>;

export const projectedPolicy = z.object({
  policyNumber,
  currency,
  results: z.array(z.object(valued)),
  covers: z.array(z.object({ id: z.string(), product: z.string(), results: z.array(z.object(valued)) })),
});
export type ProjectedPolicy = z.infer<typeof projectedPolicy>;

export const projectionRun = z
  .object({
    id: uuid,
    month,
    valuation: uuid,
    basis: versionRef.optional(),
    supersededBy: count
      .optional()
      .describe('The restatement that has since replaced the close that it projects.'),
    assumptions: versionRef,
    curves: z.array(observation).describe('Those of the catalogue that it discounts on.'),
    groupBy,
    status: z.enum(['running', 'completed', 'failed', 'cancelled']),
    failure: z.string().optional(),
    shards: z.object({ done: count, total: count }),
    policies: count.describe('Those projected so far. In the end they are all that the valuation valued.'),
    totals: z.array(projectedTotal).optional().describe('By currency and stress.'),
    requestedBy: z.string(),
    requestedAt: timestamp,
    finishedAt: timestamp.optional(),
  })
  .meta({ id: 'ProjectionRun' });
export type ProjectionRun = z.infer<typeof projectionRun>;

export const PROJECTION_TABLES = [
  'totals',
  'groups',
  'months',
  'group-months',
  'policies',
  'covers',
] as const;

export const projectionExportQuery = exportQuery.extend({
  table: z
    .enum(PROJECTION_TABLES)
    .optional()
    .describe('By default a CSV file has `policies`, and a workbook has all but `covers`.'),
  stress: label.optional().describe('Only this one, or `base`. By default all.'),
});
export type ProjectionExportQuery = z.infer<typeof projectionExportQuery>;
