import type { InputFile } from '../files/input-file.ts';
import type { Origin } from '../grids/grid.ts';
import { textsOf } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { missingFrom } from './columns.ts';
import type { Fields } from './fields.ts';
import { likelyHeaders } from './header.ts';
import { type RecordOptions, applyMapping } from './mapping.ts';
import { gridsOf } from './open-records.ts';

const SAMPLE_ROWS = 3;
const SAMPLE_CHARACTERS = /^.{0,200}/su;

/** A file's columns as they would be read, whether or not they are enough. */
export interface Preview extends Origin {
  sheets: string[];
  headerRow: number;
  columns: { header: string; fields: string[]; samples: string[] }[];
  fields: { name: string; missing: boolean; isAmount: boolean }[];
}

/** An empty file has none. */
export async function previewRecords(
  file: InputFile,
  fields: Fields,
  options: RecordOptions,
): Promise<Preview | undefined> {
  const wanted = applyMapping(file, fields, options);
  const grids = await gridsOf(file, options);
  const [header] = await likelyHeaders(grids, wanted);
  if (!header) return undefined;

  const missing = missingFrom(header.columns, wanted);
  const isRead = (name: string): boolean => header.columns.some((column) => column.wanted.name === name);
  const shown = (text: string): string => String(SAMPLE_CHARACTERS.exec(text)).replace(/\p{Cc}/gu, ' ');
  return {
    ...header.grid.origin,
    sheets: grids.flatMap(({ origin }) => origin.sheet ?? []),
    headerRow: header.row.number,
    columns: textsOf(header.row).map((text, at) => ({
      header: shown(text),
      fields: header.columns.filter(({ index }) => index === at).map((column) => column.wanted.name),
      samples: header.sample
        .filter((row) => !row.role && !header.written.includes(row))
        .slice(0, SAMPLE_ROWS)
        .map(({ cells }) => shown(textOf(cells[at]))),
    })),
    fields: wanted
      .filter(({ name, field }) => !field.offeredAfter || isRead(name) || isRead(field.offeredAfter))
      .map((one) => ({
        name: one.name,
        missing: missing.includes(one),
        isAmount: one.field.kind === 'decimal',
      })),
  };
}
