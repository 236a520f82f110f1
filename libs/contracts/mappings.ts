import { z } from 'zod';
import { identifier, label, readOptions, timestamp } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

const cellText = z.union([label, z.number(), z.boolean()]).transform(String);
/** What a cell is read as. Null and empty text both stand for an empty cell. */
const meaning = z.union([z.literal(''), cellText]).nullable();

/** YAML reads a key with nothing after it as null. */
function withoutNulls(value: unknown): unknown {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? Object.fromEntries(Object.entries(value).filter(([, part]) => part !== null)) : value;
}

const position = z.int().min(1).max(32_767);
const lineStart = z
  .union([
    z
      .string()
      .min(1)
      .max(40)
      .regex(/^\P{C}+$/u, faultMessage({ code: 'expected-no-control-characters' })),
    z.int().min(0),
  ])
  .transform(String);

const fixedColumns = z
  .array(
    z.strictObject({
      name: label.describe('It serves as the header: a field, any header that is known, or one with a unit.'),
      start: position.optional().describe('From 1. By default it follows the column before.'),
      width: position,
      decimals: z
        .int()
        .min(0)
        .max(12)
        .optional()
        .describe('Places after a decimal point that is not written.'),
    }),
  )
  .min(1)
  .max(500);

const fixedWidth = z
  .strictObject({
    columns: fixedColumns,
    length: position.optional().describe('Of a line. By default it ends with the last column.'),
    measure: z
      .enum(['bytes', 'characters', 'half-widths'])
      .optional()
      .describe('What positions count. By default bytes, or characters in UTF-16.'),
    skip: z.array(lineStart).max(20).optional().describe('How the lines that are not data begin.'),
    trailer: z
      .strictObject({ startsWith: lineStart, columns: fixedColumns })
      .optional()
      .describe('Its columns are `count`, and the totals of the columns of the same names.'),
  })
  .refine(
    ({ columns, trailer }) =>
      trailer?.columns.every(
        ({ name }) => name === 'count' || columns.some((column) => column.name === name),
      ) ?? true,
    { ...faultMessage({ code: 'expected-trailer-column' }), path: ['trailer', 'columns'] },
  );

const SCALES = [0.01, 0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** How a file's columns become the fields of a record. */
export const mapping = z.preprocess(
  withoutNulls,
  z.strictObject({
    columns: z
      .record(label, cellText.nullable())
      .default({})
      .describe(
        'The header of each field, where it is not a usual one, or its position, like 7 or "column G". Null reads no column.',
      ),
    defaults: z.record(label, meaning).default({}).describe('For a missing column or an empty cell.'),
    values: z
      .preprocess(withoutNulls, z.record(label, z.record(label, meaning)))
      .default({})
      .describe("The meaning of the file's own codes, by field. Null is an empty cell."),
    scales: z
      .record(
        label,
        z.number().refine((scale) => SCALES.includes(scale), faultMessage({ code: 'expected-power-of-ten' })),
      )
      .optional()
      .describe("What an amount's figures are multiplied by: 1000 for 千円."),
    ignore: z
      .array(cellText)
      .max(1000)
      .optional()
      .describe('The headers or positions of columns that change nothing.'),
    fixedWidth: fixedWidth.optional(),
    rateUnit: z.enum(['rate', 'percent']).optional().describe('Of rates that have no % sign.'),
    ...readOptions,
  }),
);
export type Mapping = z.infer<typeof mapping>;

export const saveMappingRequest = z.strictObject({
  name: identifier.describe('It replaces a mapping of the same name.'),
  importId: z.uuid().describe('The import or dry run whose mapping and headers are saved.'),
});
export type SaveMappingRequest = z.infer<typeof saveMappingRequest>;

export const savedMapping = z
  .object({
    name: identifier,
    kind: z.enum(['policies', 'payments']),
    mapping: z.record(z.string(), z.unknown()).describe('As an import takes it.'),
    fileName: z.string().describe('The file that it was saved from.'),
    savedAt: timestamp,
    savedBy: z.string(),
  })
  .meta({ id: 'SavedMapping' });
export type SavedMapping = z.infer<typeof savedMapping>;
