import { z } from 'zod';
import { readOptions } from './catalogue.ts';
import { count, currency, date, figure, label, minCataloguePosition, timestamp } from './fields.ts';

const cellText = z.union([label, z.number()]).transform(String);

/** How a file's columns become the fields of a record. */
export const mapping = z.strictObject({
  columns: z
    .record(label, cellText)
    .default({})
    .describe('The header of each field, where it is not a usual one.'),
  defaults: z.record(label, cellText).default({}).describe('For a missing column or an empty cell.'),
  values: z
    .record(label, z.record(label, cellText))
    .default({})
    .describe("The meaning of the file's own codes, by field."),
  ...readOptions,
});
export type Mapping = z.infer<typeof mapping>;

export const importRequest = z.strictObject({
  asAt: date.describe('The day whose close of business the file describes.'),
  mapping: mapping.prefault({}),
  skipBadRows: z.boolean().default(false).describe('Apply the good rows even if some are bad.'),
  dryRun: z.boolean().default(false).describe('Check and report, and apply nothing.'),
  minCataloguePosition,
});
export type ImportRequest = z.infer<typeof importRequest>;

export const importSummary = z.object({
  layout: z.object({
    format: z.string(),
    encoding: z.string().optional(),
    sheet: z.string().optional(),
    headerRow: count,
    columns: z.record(z.string(), z.string()),
    unusedColumns: z.array(z.string()),
  }),
  rows: z
    .object({ inForce: count, ended: count, bad: count, ignored: count })
    .describe('Every row below the header that is not blank is one of these.'),
  changes: z.object({ added: count, updated: count, unchanged: count }).describe('Of the good rows.'),
  sumsAssured: z.partialRecord(currency, figure).describe('Of the good rows in force.'),
  faults: z.array(z.string()).describe('The first few. The report has them all.'),
});
export type ImportSummary = z.infer<typeof importSummary>;

export const importJob = z
  .object({
    id: z.uuid(),
    fileName: z.string(),
    sha256: z.string(),
    asAt: date,
    status: z
      .enum(['reading', 'applying', 'applied', 'checked', 'refused'])
      .describe('`checked` ends a clean dry run. Only `applied` has changed anything.'),
    rowsRead: count,
    rowsApplied: count,
    reason: z.string().optional().describe('Why it was refused.'),
    summary: importSummary.optional(),
    requestedAt: timestamp,
    requestedBy: z.string(),
  })
  .meta({ id: 'Import' });
export type ImportJob = z.infer<typeof importJob>;
