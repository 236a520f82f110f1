import { z } from 'zod';
import { versionRef } from './catalogue.ts';
import {
  count,
  currency,
  date,
  exportQuery,
  figure,
  identifier,
  interestRate,
  label,
  month,
  pageQuery,
  policyNumber,
  queryInteger,
  serialPageQuery,
  timestamp,
  uuid,
  version,
} from './fields.ts';
import { controlTotals } from './periods.ts';

const whatIf = z.strictObject({
  interestShift: interestRate.optional().describe('Added to every valuation rate.'),
  mortalityMultiplier: z.number().positive().max(100).optional(),
});
export type WhatIf = z.infer<typeof whatIf>;

export const valuationRequest = z.strictObject({
  month,
  basis: identifier,
  basisVersion: version.optional(),
  whatIf: whatIf.optional(),
});
export type ValuationRequest = z.infer<typeof valuationRequest>;

export const valuationsQuery = serialPageQuery.extend({ month: month.optional() });
export type ValuationsQuery = z.infer<typeof valuationsQuery>;

export const TOTALLED_AMOUNTS = [
  'sumAssured',
  'cashValue',
  'premiumReserve',
  'unearnedPremium',
  'contingencyReserve',
  'separateAccount',
  'generalAccount',
  'deathGuaranteeReserve',
  'livingGuaranteeReserve',
] as const;
export type TotalledAmount = (typeof TOTALLED_AMOUNTS)[number];

/** Each is absent where it is 0. */
export const OPTIONAL_TOTALS = [
  'riderSumAssured',
  'paidUpAdditions',
  'dividendReserve',
  'deficiencyReserve',
  'deferredPremium',
  'adequacyReserve',
] as const;

export const OPTIONAL_COUNTS = ['riders', 'unreservedGuarantees'] as const;

const totals = {
  currency,
  policies: z.int().describe('Main covers, as `sumAssured` is. The reserves are of every cover.'),
  riders: z.int().optional(),
  unreservedGuarantees: z
    .int()
    .optional()
    .describe('Policies with a guarantee for which their rule holds nothing.'),
  riderSumAssured: figure.optional(),
  paidUpAdditions: figure.optional().describe('The sums that dividends have bought.'),
  dividendReserve: figure.optional().describe("Dividends held for owners. The record's ledger books them."),
  deficiencyReserve: figure.optional().describe('Under CRVM. It is a part of the premium reserve.'),
  deferredPremium: figure
    .optional()
    .describe('Under CRVM, an asset: net premiums that are deferred or uncollected.'),
  adequacyReserve: figure
    .optional()
    .describe("AG39's top-up. It is a part of the premium reserve, and of no policy's."),
  ...(Object.fromEntries(TOTALLED_AMOUNTS.map((name) => [name, figure])) as Record<
    TotalledAmount,
    typeof figure
  >),
};

export const productTotals = z.object({ product: z.string(), ...totals });
export type ProductTotals = z.infer<typeof productTotals>;

const standIn = z
  .object({
    kind: z.enum(['yield-curve', 'unit-price']),
    series: z.string(),
    wantedDate: date,
    date: date.describe('The earlier day whose figure was used.'),
    policies: count,
  })
  .meta({ id: 'StandIn' });
export type StandIn = z.infer<typeof standIn>;

const adequacyBooking = z
  .object({
    capitalRun: uuid,
    currency,
    amount: figure,
    byProduct: z.array(z.object({ product: z.string(), amount: figure })),
    bookedBy: z.string(),
    bookedAt: timestamp,
  })
  .meta({ id: 'AdequacyBooking' });
export type AdequacyBooking = z.infer<typeof adequacyBooking>;

export const valuation = z
  .object({
    id: z.uuid(),
    month,
    status: z.enum(['waiting', 'running', 'completed', 'approved', 'failed', 'cancelled']),
    waitingFor: z.string().optional(),
    failure: z.string().optional(),
    basis: versionRef.optional(),
    whatIf: whatIf.optional(),
    previous: uuid.optional().describe('The run that its movement opens from.'),
    cataloguePosition: count.optional(),
    controlTotals,
    restatement: z
      .object({ number: version, reason: z.string() })
      .optional()
      .describe("The further close that it values. Absent for the month's first."),
    supersededBy: version
      .optional()
      .describe('The restatement that has replaced its close. It can no longer be approved.'),
    shards: z.object({ done: count, total: count }),
    valued: count,
    exceptions: count.describe('Policies in force that could not be valued, and are in no total.'),
    openingExceptions: count
      .optional()
      .describe(
        'Other policies, ended ones included, that could not be valued at the opening. They do not block approval.',
      ),
    unreservedGuarantees: count
      .optional()
      .describe('Policies with a guarantee for which their rule holds nothing. They do not block approval.'),
    standIns: z
      .array(standIn)
      .optional()
      .describe("Prices and yields of an earlier day that stood in at the month's end."),
    byProduct: z.array(productTotals),
    byCurrency: z.array(z.object(totals)),
    adequacy: z
      .array(adequacyBooking)
      .optional()
      .describe('The AG39 top-ups in its totals, one for each currency.'),
    comparison: z
      .object({ base: uuid, byProduct: z.array(productTotals), byCurrency: z.array(z.object(totals)) })
      .optional()
      .describe('A what-if less its base run, without any top-up.'),
    requestedAt: timestamp,
    requestedBy: z.string(),
    finishedAt: timestamp.optional(),
    approvedBy: z.string().optional(),
    approvedAt: timestamp.optional(),
    journal: z
      .array(
        z.object({ product: z.string(), currency, debit: z.string(), credit: z.string(), amount: figure }),
      )
      .optional(),
  })
  .meta({ id: 'Valuation' });
export type Valuation = z.infer<typeof valuation>;

export const valuationException = z.object({
  policyNumber,
  policyVersion: version,
  reason: z.string(),
  at: z
    .literal('opening')
    .optional()
    .describe('Marks one of `openingExceptions`. The others are the `exceptions`.'),
});
export type ValuationException = z.infer<typeof valuationException>;

/** Each currency's products, followed by its total. */
export function withTotals<Row extends { currency: string }>(
  byProduct: (Row & { product: string })[],
  byCurrency: Row[],
): (Row & { product: string })[] {
  return byCurrency.flatMap((total) => [
    ...byProduct.filter(({ currency }) => currency === total.currency),
    { ...total, product: 'Total' },
  ]);
}

export const valuedPolicy = z.object({
  policyNumber,
  product: z.string(),
  currency,
  sumAssured: figure,
  cashValue: figure,
  premiumReserve: figure,
  unearnedPremium: figure,
});
export type ValuedPolicy = z.infer<typeof valuedPolicy>;

export const resultsQuery = exportQuery.extend({
  by: z.enum(['policy', 'cover']).default('policy').describe('What each row is for.'),
});
export type ResultsQuery = z.infer<typeof resultsQuery>;

export const valuedPoliciesQuery = pageQuery.extend({
  product: identifier.optional(),
  from: label.optional().describe('The first policy number.'),
});
export type ValuedPoliciesQuery = z.infer<typeof valuedPoliciesQuery>;

export const readinessQuery = z.strictObject({
  cursor: pageQuery.shape.cursor,
  minCataloguePosition: queryInteger
    .optional()
    .describe('Wait briefly until the service has seen the catalogue up to this position.'),
});
export type ReadinessQuery = z.infer<typeof readinessQuery>;

const lack = z.object({
  code: z
    .string()
    .describe('An error code. With `basis`, `product` and `series` it tells one lack from another.'),
  basis: z.string().optional(),
  product: z.string().optional(),
  series: z.string().optional(),
  reason: z.string().describe('As it is for the first of the policies.'),
  policies: count.optional().describe('Absent where the whole run is affected.'),
  examples: z.array(policyNumber),
});
export type Lack = z.infer<typeof lack>;

export const readiness = z
  .object({
    month,
    checked: count.describe('The policies in force in this part of the book.'),
    lacks: z.array(lack),
    standIns: z.array(standIn),
    nextCursor: z.string().optional().describe('Where the next part of the book starts.'),
  })
  .meta({ id: 'Readiness' });
export type Readiness = z.infer<typeof readiness>;
