import { z } from 'zod';
import { deathTiming, description, interest, mortalityBySex } from './assumptions.ts';
import { versionRef } from './catalogue.ts';
import {
  count,
  currency,
  date,
  figure,
  identifier,
  minCataloguePosition,
  month,
  policyNumber,
  serialPageQuery,
  timestamp,
  version,
} from './fields.ts';
import { controlTotals } from './periods.ts';

const valuationRule = z
  .strictObject({
    issuedFrom: date.optional(),
    issuedTo: date.optional().describe('Inclusive.'),
    products: z.array(identifier).min(1).max(1000).optional().describe('By default all.'),
    mortality: mortalityBySex,
    interest,
    deathTiming,
  })
  .refine(({ issuedFrom = '0', issuedTo = '9' }) => issuedFrom <= issuedTo, 'issuedFrom is after issuedTo.');
export type ValuationRule = z.infer<typeof valuationRule>;

export const valuationBasis = z
  .strictObject({
    id: identifier,
    ...description,
    runAtClose: z.boolean().default(true).describe('Value every month on this basis as it closes.'),
    rules: z
      .array(valuationRule)
      .min(1)
      .max(200)
      .describe('No two may cover the same product and issue date.'),
  })
  .meta({ id: 'ValuationBasis' });
export type ValuationBasis = z.infer<typeof valuationBasis>;

export const basisRequest = valuationBasis.extend({ minCataloguePosition });
export type BasisRequest = z.infer<typeof basisRequest>;

export const publishedBasis = z.object({
  id: identifier,
  version,
  publishedAt: timestamp,
  publishedBy: z.string(),
  content: valuationBasis,
});
export type PublishedBasis = z.infer<typeof publishedBasis>;

export const valuationRequest = z.strictObject({
  month,
  basis: identifier,
  basisVersion: version.optional(),
});
export type ValuationRequest = z.infer<typeof valuationRequest>;

export const valuationsQuery = serialPageQuery.extend({ month: month.optional() });
export type ValuationsQuery = z.infer<typeof valuationsQuery>;

const totals = {
  currency,
  policies: count,
  sumAssured: figure,
  cashValue: figure,
  premiumReserve: figure,
  unearnedPremium: figure,
};

export const productTotals = z.object({ product: z.string(), ...totals });
export type ProductTotals = z.infer<typeof productTotals>;

export const valuation = z
  .object({
    id: z.uuid(),
    month,
    status: z.enum(['waiting', 'running', 'completed', 'failed']),
    waitingFor: z.string().optional(),
    failure: z.string().optional(),
    basis: versionRef.optional(),
    cataloguePosition: count.optional(),
    controlTotals,
    shards: z.object({ done: count, total: count }),
    valued: count,
    exceptions: count.describe('Policies in force that could not be valued, and are in no total.'),
    byProduct: z.array(productTotals),
    byCurrency: z.array(z.object(totals)),
    requestedAt: timestamp,
    requestedBy: z.string(),
    finishedAt: timestamp.optional(),
  })
  .meta({ id: 'Valuation' });
export type Valuation = z.infer<typeof valuation>;

export const valuationException = z.object({ policyNumber, policyVersion: version, reason: z.string() });
export type ValuationException = z.infer<typeof valuationException>;
