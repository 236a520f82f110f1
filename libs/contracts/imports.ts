import { z } from 'zod';
import {
  count,
  currency,
  date,
  figure,
  identifier,
  minCataloguePosition,
  pageQuery,
  policyNumber,
  timestamp,
  version,
} from './fields.ts';
import { faultMessage } from './issue-messages.ts';
import { mapping } from './mappings.ts';

const cautions = {
  skipBadRows: z.boolean().default(false).describe('Apply the good rows even if some are bad.'),
  dryRun: z.boolean().default(false).describe('Check and report, and apply nothing.'),
  minCataloguePosition,
};

export const paymentsRequest = z.strictObject({ mapping: mapping.prefault({}), ...cautions });
export type PaymentsRequest = z.infer<typeof paymentsRequest>;

export const importRequest = paymentsRequest.extend({
  asAt: date.describe('The day whose close of business the file describes.'),
  migrate: z
    .boolean()
    .default(false)
    .describe('Administer these policies here from that day. Otherwise they are mirrored.'),
});
export type ImportRequest = z.infer<typeof importRequest>;

export const takeOverRequest = z.strictObject({
  asAt: date.describe('The last day on which the other system administered them.'),
  products: z.array(identifier).min(1).optional().describe('By default every mirrored policy.'),
  ...cautions,
});
export type TakeOverRequest = z.infer<typeof takeOverRequest>;

export const productMoveRequest = z.strictObject({
  product: identifier,
  from: version.describe('The version that was published wrongly.'),
  to: version,
  adjust: z
    .enum(['premium', 'sum'])
    .optional()
    .describe('As in a correction, for the policies that are administered here. By default `premium`.'),
  ...cautions,
});
export type ProductMoveRequest = z.infer<typeof productMoveRequest>;

const movedPolicy = z.object({
  policyNumber,
  currency,
  mirrored: z.boolean().describe('If so, no money moves here.'),
  premium: z.object({ before: figure, after: figure }),
  sumAssured: z.object({ before: figure, after: figure }),
  refund: figure,
  toRecover: figure,
  dropped: z.array(z.object({ version, type: z.string() })).describe('Transactions that no longer apply.'),
});
export type MovedPolicy = z.infer<typeof movedPolicy>;

export const importSummary = z.object({
  layout: z
    .object({
      format: z.string(),
      encoding: z.string().optional(),
      delimiter: z.string().optional(),
      sheet: z.string().optional(),
      headerRow: count.describe('0 where the file has none.'),
      columns: z.record(z.string(), z.string()),
      unusedColumns: z.array(z.string()),
      scales: z
        .record(z.string(), z.number())
        .optional()
        .describe("What a field's figures were multiplied by."),
      signature: z.string().optional().describe('The same for any file with the same headers.'),
    })
    .optional(),
  rows: z
    .object({ good: count, bad: count, ignored: count })
    .describe('Every row below the header that is not blank is one of these.'),
  changes: z
    .object({ added: count, updated: count, unchanged: count })
    .describe("Of the good rows. A policy's rows count as one."),
  book: z
    .object({
      inForce: count,
      ended: count,
      sumsAssured: z.partialRecord(currency, figure).describe('Of the main covers of those in force.'),
      covers: z
        .array(
          z.object({
            cover: z.enum(['main', 'rider']),
            product: z.string(),
            currency,
            inForce: count,
            sumAssured: figure,
          }),
        )
        .optional()
        .describe(
          'Of a book with riders: each product in force. The main covers add up to the totals above.',
        ),
      absent: count.describe(
        "Mirrored policies in force, of the file's products, that it leaves out. They stay as they were.",
      ),
    })
    .optional(),
  received: z.partialRecord(currency, figure).optional().describe('The payments added.'),
  notCollected: count
    .optional()
    .describe('Payments that failed, and are not received. They count as ignored rows.'),
  move: z
    .object({
      refund: z.partialRecord(currency, figure),
      toRecover: z.partialRecord(currency, figure),
      dropped: count.describe('Transactions that no longer apply.'),
      notMoved: count.describe(
        'Policies that had the version, and have since renewed or converted, and riders that have it.',
      ),
      policies: z.array(movedPolicy).describe('The first hundred. The report has them all.'),
    })
    .optional()
    .describe('Of a move to another product version.'),
  faults: z.array(z.string()).describe('The first few. The report has them all.'),
  warningCount: count.optional().describe('Of things that are unlikely, and do not stop an import.'),
  warnings: z.array(z.string()).optional().describe('The first few. The report has them all.'),
});
export type ImportSummary = z.infer<typeof importSummary>;

const importPreview = z.object({
  format: z.string(),
  encoding: z.string().optional(),
  delimiter: z.string().optional(),
  sheet: z.string().optional(),
  sheets: z.array(z.string()),
  headerRow: count,
  columns: z.array(
    z.object({ header: z.string(), fields: z.array(z.string()), samples: z.array(z.string()) }),
  ),
  fields: z.array(z.object({ name: z.string(), missing: z.boolean(), isAmount: z.boolean().optional() })),
});

export const importNote = z.object({
  row: count.describe('0 for a policy that is on no row, and for the file as a whole.'),
  kind: z.enum([
    'bad',
    'ended',
    'ignored',
    'absent',
    'owed-back',
    'moved',
    'dropped',
    'not-moved',
    'warning',
    'not-collected',
  ]),
  policyNumber: z.string().optional(),
  header: z.string().optional(),
  message: z.string(),
});
export type RowNote = z.infer<typeof importNote>;

export const importNotesQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{1,9}-\d{1,15}$/, faultMessage({ code: 'expected-cursor' }))
    .optional(),
  kind: importNote.shape.kind.optional(),
});
export type ImportNotesQuery = z.infer<typeof importNotesQuery>;

export const importJob = z
  .object({
    id: z.uuid(),
    kind: z.enum(['policies', 'payments', 'take-over', 'product-move']),
    fileName: z.string().optional(),
    sha256: z.string().optional(),
    asAt: date.optional(),
    status: z
      .enum(['reading', 'applying', 'applied', 'checked', 'refused'])
      .describe('`checked` ends a clean dry run. Only `applied` has changed anything.'),
    rowsRead: count,
    rowsApplied: count,
    reason: z.string().optional().describe('Why it was refused.'),
    cancelledBy: z.string().optional().describe('Who cancelled it. A cancelled import ends as `refused`.'),
    preview: importPreview
      .optional()
      .describe("A dry run's view of the file's columns, even if some are missing."),
    summary: importSummary.optional(),
    savedMappings: z
      .array(identifier)
      .optional()
      .describe('Others than the one used, that were saved for the same headers.'),
    requestedAt: timestamp,
    requestedBy: z.string(),
  })
  .meta({ id: 'Import' });
export type ImportJob = z.infer<typeof importJob>;

export const confirmation = z.object({
  asAt: date.describe('The date of the extract.'),
  policies: z.array(z.object({ policyNumber, version })).min(1),
});
export type Confirmation = z.infer<typeof confirmation>;
