import { z } from 'zod';
import {
  calendarYear,
  improvementByYear,
  improvementRates,
  selectionByYear,
  tableFields,
} from './assumptions.ts';
import { dividendScale, loanRate } from './declarations.ts';
import { age, count, identifier, label, queryInteger, readOptions, timestamp, version } from './fields.ts';
import { filedTable } from './filed-tables.ts';
import { unitPrice, yieldCurve } from './market.ts';
import { product } from './products.ts';

export const versionRef = z.object({ id: identifier, version }).meta({ id: 'VersionRef' });
export type VersionRef = z.infer<typeof versionRef>;

const provenance = {
  source: z.object({ fileName: z.string(), sha256: z.string() }),
  warnings: z.array(z.string()),
};

export const table = z
  .object({
    kind: z.enum(['mortality', 'improvement']),
    ...tableFields,
    rates: improvementRates.describe('q, or the yearly improvement, for each attained age from `startAge`.'),
    ...provenance,
  })
  .meta({ id: 'Table' });

const factorFields = { name: tableFields.name, startAge: age, ...provenance };

/** A kind of item of its own: a released reader would reject it as a `table`, but keeps a kind that it does not know. */
const factorTable = z
  .discriminatedUnion('kind', [
    z.object({
      kind: z.literal('improvement'),
      ...factorFields,
      startYear: calendarYear,
      byYear: improvementByYear,
    }),
    z.object({ kind: z.literal('selection'), ...factorFields, byYear: selectionByYear }),
  ])
  .meta({ id: 'FactorTable' });

/** The schema of each kind of item that the catalogue holds. */
export const CATALOGUE_CONTENT = {
  table,
  'factor-table': factorTable,
  'filed-table': filedTable,
  product,
  'yield-curve': yieldCurve,
  'unit-price': unitPrice,
  'dividend-scale': dividendScale,
  'loan-rate': loanRate,
};
export type CatalogueKind = keyof typeof CATALOGUE_CONTENT;
export type CatalogueContent<Kind extends CatalogueKind> = z.infer<(typeof CATALOGUE_CONTENT)[Kind]>;

const publication = {
  position: version.describe('Counts every publication, from 1 and without gaps.'),
  kind: z.string(),
  id: label,
  version,
  publishedAt: timestamp,
  publishedBy: z.string(),
};

/** One immutable version of an item. A reader keeps kinds that it does not know, so positions have no gaps. */
export const catalogueItem = z.object({ ...publication, content: z.record(z.string(), z.unknown()) });
export type CatalogueItem<Content = Record<string, unknown>> = Omit<
  z.infer<typeof catalogueItem>,
  'content'
> & {
  content: Content;
};
export type Published<Kind extends CatalogueKind> = CatalogueItem<CatalogueContent<Kind>>;

export const publishedTable = z.object({ ...publication, content: table });
export const publishedAnyTable = z.object({ ...publication, content: z.union([table, factorTable]) });
/** The kinds of item that share the ids and routes of tables. */
export const TABLE_KINDS = ['table', 'factor-table'] as const;
export type PublishedAnyTable = Published<(typeof TABLE_KINDS)[number]>;
export const publishedFiledTable = z.object({ ...publication, content: filedTable });
export const publishedProduct = z.object({ ...publication, content: product });

export const catalogueEntry = z.object({ ...publication, name: z.string().optional() });
export type CatalogueEntry = z.infer<typeof catalogueEntry>;

export const cataloguePosition = z.object({ position: count });
export const versionQuery = z.strictObject({ version: queryInteger.optional() });
export type VersionQuery = z.infer<typeof versionQuery>;

/** How to read a file of tables, and which of them to take. */
export const tableReading = z.strictObject({
  table: label.optional().describe('Where the file holds several: its number, or a part of its name.'),
  sex: z.enum(['male', 'female']).optional().describe('Where the file holds both.'),
  year: calendarYear.optional().describe('Where the file holds a table for each of several years.'),
  unit: z.enum(['rate', 'percent', 'per-mille']).optional(),
  selectBy: z
    .enum(['issue-age', 'attained-age'])
    .optional()
    .describe('The age that a row of select rates is for, where the file does not say.'),
  lastIsUltimate: z
    .boolean()
    .optional()
    .describe('The last column of durations goes on as the ultimate rates, where no header says so.'),
  ...readOptions,
});

export const tableImport = z.strictObject({
  id: identifier,
  improvement: z.boolean().default(false).describe('It is an improvement scale, not a mortality table.'),
  selection: z.boolean().optional().describe('It holds selection factors, not death rates.'),
  ...tableReading.shape,
});
