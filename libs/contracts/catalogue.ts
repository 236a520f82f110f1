import { z } from 'zod';
import { improvementRates, tableFields } from './assumptions.ts';
import { count, identifier, label, queryInteger, readOptions, timestamp, version } from './fields.ts';
import { unitPrice, yieldCurve } from './market.ts';
import { product } from './products.ts';

export const versionRef = z.object({ id: identifier, version }).meta({ id: 'VersionRef' });
export type VersionRef = z.infer<typeof versionRef>;

export const table = z
  .object({
    kind: z.enum(['mortality', 'improvement']),
    ...tableFields,
    rates: improvementRates.describe('q, or the yearly improvement, for each attained age from `startAge`.'),
    source: z.object({ fileName: z.string(), sha256: z.string() }),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'Table' });

/** The schema of each kind of item that the catalogue holds. */
export const CATALOGUE_CONTENT = { table, product, 'yield-curve': yieldCurve, 'unit-price': unitPrice };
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
export const publishedProduct = z.object({ ...publication, content: product });

export const catalogueEntry = z.object({ ...publication, name: z.string().optional() });
export type CatalogueEntry = z.infer<typeof catalogueEntry>;

export const cataloguePosition = z.object({ position: count });
export const versionQuery = z.strictObject({ version: queryInteger.optional() });
export type VersionQuery = z.infer<typeof versionQuery>;

export const tableImport = z.strictObject({
  id: identifier,
  table: label.optional().describe('Where the file holds several: its number, or a part of its name.'),
  improvement: z.boolean().default(false).describe('It is an improvement scale, not a mortality table.'),
  unit: z.enum(['rate', 'percent', 'per-mille']).optional(),
  ...readOptions,
});
