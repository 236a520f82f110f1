import { z } from 'zod';
import { count, currency, figure, label, month, policyNumber, timestamp, uuid, version } from './fields.ts';

export const controlTotals = z
  .object({
    policies: count.describe('Policies with a version in this month or before, ended ones included.'),
    inForce: count,
    sumsAssured: z.partialRecord(currency, figure).describe('Of the main covers of the policies in force.'),
    riders: z
      .array(z.object({ product: z.string(), currency, inForce: count, sumAssured: figure }))
      .optional()
      .describe(
        'Of the policies in force, those that have not ended by themselves. They are checked if they are given.',
      ),
    checksum: z
      .string()
      .regex(/^[0-9a-f]{16}$/)
      .describe(
        'For each policy, the first 8 bytes of the SHA-256 of "<number>:<latest version>" in UTF-8, ' +
          'as a big-endian integer; all added modulo 2⁶⁴, in hexadecimal.',
      ),
  })
  .meta({ id: 'ControlTotals' });
export type ControlTotals = z.infer<typeof controlTotals>;

export const closedPeriod = z.object({
  month,
  controlTotals,
  cataloguePosition: count.default(0).describe('How much of the catalogue the record had seen.'),
  closedBy: z.string().optional(),
  openingRestatement: version
    .optional()
    .describe('The latest restatement of the month before, if it has one. The valuation waits for it.'),
});
export type ClosedPeriod = z.infer<typeof closedPeriod>;

const restatementNumber = version.describe("Counts a month's restatements from 1. The highest stands.");
const replaced = z
  .int32()
  .min(0)
  .describe("How many policies are at another version than in the month's first close.");

export const restatedPeriod = z.object({
  month,
  restatement: restatementNumber,
  reason: label,
  controlTotals,
  cataloguePosition: closedPeriod.shape.cataloguePosition,
  restatedBy: z.string().optional(),
  replaced,
  versions: z
    .array(z.object({ policyNumber, version }))
    .describe('Some of those versions. Further events, the same in every other field, name the rest.'),
});
export type RestatedPeriod = z.infer<typeof restatedPeriod>;

export const refusedRestatement = z.object({
  month,
  restatement: restatementNumber,
  standing: count.describe('The restatement that stays in force, or 0 for the first close.'),
  valuation: uuid.describe('The approved valuation.'),
});
export type RefusedRestatement = z.infer<typeof refusedRestatement>;

export const restatementPreviewRequest = z.strictObject({
  without: z
    .array(policyNumber)
    .max(10_000)
    .default([])
    .describe('Mirrored policies that should not have been in the extract. They are recorded as cancelled.'),
});
export type RestatementPreviewRequest = z.infer<typeof restatementPreviewRequest>;

export const restatementRequest = restatementPreviewRequest.extend({
  reason: label,
  expectedChecksum: controlTotals.shape.checksum
    .optional()
    .describe("The preview's checksum. The request is refused if the book has changed since."),
});
export type RestatementRequest = z.infer<typeof restatementRequest>;

const closedVersion = z.object({ version, status: z.string(), currency, sumAssured: figure });

export const restatementPreview = z
  .object({
    month,
    restatement: restatementNumber,
    replaced,
    before: controlTotals,
    controlTotals,
    firstChanges: z
      .array(z.object({ policyNumber, before: closedVersion.optional(), after: closedVersion }))
      .describe('Up to 20 policies that differ from the close that stands now.'),
  })
  .meta({ id: 'RestatementPreview' });
export type RestatementPreview = z.infer<typeof restatementPreview>;

export const restatement = z
  .object({
    month,
    restatement: restatementNumber,
    status: z
      .enum(['standing', 'superseded', 'too-late'])
      .describe('One that is too late crossed with an approval, so its corrections show in the next month.'),
    reason: z.string(),
    restatedBy: z.string(),
    restatedAt: timestamp,
    replaced,
    controlTotals,
    cataloguePosition: count,
  })
  .meta({ id: 'Restatement' });
export type Restatement = z.infer<typeof restatement>;

export const closeRequest = z.strictObject({
  month,
  despiteCautions: z
    .boolean()
    .default(false)
    .describe('Close even if the book is empty, has stale extracts, or has policies recorded late.'),
});
export type CloseRequest = z.infer<typeof closeRequest>;

export const period = z
  .object({
    month,
    status: z.enum(['closing', 'closed']),
    waitingFor: z.string().optional(),
    closedBy: z.string(),
    closedAt: timestamp.optional(),
    controlTotals: controlTotals.optional(),
    cataloguePosition: count.optional(),
    restatements: z
      .array(restatement)
      .optional()
      .describe('Its further closes, oldest first. The other fields describe the first close.'),
  })
  .meta({ id: 'Period' });
export type Period = z.infer<typeof period>;
