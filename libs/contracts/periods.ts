import { z } from 'zod';
import { count, currency, figure, month, timestamp } from './fields.ts';

export const controlTotals = z
  .object({
    policies: count.describe('Policies with a version in this month or before, ended ones included.'),
    inForce: count,
    sumsAssured: z.partialRecord(currency, figure).describe('Of the policies in force.'),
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
});
export type ClosedPeriod = z.infer<typeof closedPeriod>;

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
  })
  .meta({ id: 'Period' });
export type Period = z.infer<typeof period>;
