import { z } from 'zod';
import { carvmTable } from './calculators/carvm.ts';
import { versionRef } from './catalogue.ts';
import { count, currency, date, figure, policyNumber, version, years } from './fields.ts';
import { observation } from './market.ts';

export const MOVEMENT_ITEMS = [
  'opening',
  'changeOfBasis',
  'newBusiness',
  'transfersIn',
  'premiums',
  'interest',
  'mortalityCost',
  'assumedLapses',
  'annuityPayments',
  'deaths',
  'surrenders',
  'lapses',
  'maturities',
  'policyChanges',
  'marketMoves',
  'cashValueFloor',
  'unexplained',
  'closing',
] as const;
export type MovementItem = (typeof MOVEMENT_ITEMS)[number];

const figures = {
  currency,
  movement: z
    .object({
      ...(Object.fromEntries(MOVEMENT_ITEMS.map((item) => [item, figure])) as Record<
        MovementItem,
        typeof figure
      >),
      adequacyReserve: figure.optional().describe("The change in AG39's top-up, where either end has one."),
    })
    .catchall(figure)
    .describe('Of the premium reserve. The others add up to `closing`.'),
  unexplainedByExceptions: figure
    .optional()
    .describe('The part of `unexplained` that is due to policies which could not be valued at one end.'),
  surrenderGain: figure,
  strain: figure.describe('The premium reserve less the one on the pricing basis.'),
};

export const valuationAnalysis = z.object({
  byCurrency: z.array(z.object(figures)),
  byProduct: z.array(z.object({ product: z.string(), ...figures })),
  experience: z.array(
    z.object({
      product: z.string(),
      policyYear: count,
      exposed: count,
      deaths: count,
      expectedDeaths: z.number(),
      expectedByRatings: z
        .number()
        .optional()
        .describe('What rate classes and ratings add to the expected deaths.'),
      lapses: count,
      expectedLapses: z.number(),
    }),
  ),
});
export type ValuationAnalysis = z.infer<typeof valuationAnalysis>;

const working = {
  sumAssured: figure,
  method: z.string(),
  rule: count.describe('Its place in the basis, from 1.'),
  interest: z
    .union([z.number(), z.array(z.strictObject({ fromYear: years, rate: z.number() }))])
    .describe("A yearly rate, flat or stepped by policy year, with any what-if's shift."),
  amounts: z.record(z.string(), figure),
  factors: z.record(z.string(), z.number()),
};

export const reserveExplanation = z.object({
  policyNumber,
  date,
  currency,
  ...working,
  matchesStored: z.boolean(),
  hasUnreservedGuarantee: z.boolean().optional().describe('Its rule holds nothing for its guarantees.'),
  covers: z
    .array(z.object({ id: z.string(), product: versionRef, table: versionRef.optional(), ...working }))
    .optional()
    .describe(
      "Where there are several. The policy's `amounts` are their sums, and its other fields the main cover's.",
    ),
  years: carvmTable.optional(),
  yearsWithDeathGuarantee: carvmTable.optional(),
  versions: z.object({
    policy: version,
    product: versionRef,
    basis: versionRef.optional(),
    table: versionRef.optional(),
    market: z.array(observation).optional(),
  }),
});
export type ReserveExplanation = z.infer<typeof reserveExplanation>;
