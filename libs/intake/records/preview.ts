import { inspect } from '../files/format.ts';
import type { InputFile } from '../files/input-file.ts';
import type { Origin } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import { textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { textOf } from '../values/cell.ts';
import type { Fields } from './fields.ts';
import { likelyHeaders, missingFrom } from './header.ts';
import { type RecordOptions, applyMapping } from './mapping.ts';

const SAMPLE_ROWS = 3;
const SAMPLE_CHARACTERS = /^.{0,200}/su;

/** A file's columns as they would be read, whether or not they are enough. */
export interface Preview extends Origin {
  sheets: string[];
  headerRow: number;
  columns: { header: string; fields: string[]; samples: string[] }[];
  fields: { name: string; missing: boolean }[];
}

/** An empty file has none. */
export async function previewRecords(
  file: InputFile,
  fields: Fields,
  options: RecordOptions,
): Promise<Preview | undefined> {
  const wanted = applyMapping(file, fields, options);
  const grids = await openGrids(file, await inspect(file, options, LIMITS.fileBytes), options);
  const [header] = await likelyHeaders(grids, wanted);
  if (!header) return undefined;

  const missing = missingFrom(header.columns, wanted);
  const shown = (text: string): string => String(SAMPLE_CHARACTERS.exec(text)).replace(/\p{Cc}/gu, ' ');
  return {
    ...header.grid.origin,
    sheets: grids.flatMap(({ origin }) => origin.sheet ?? []),
    headerRow: header.row.number,
    columns: textsOf(header.row).map((text, at) => ({
      header: shown(text),
      fields: header.columns.filter(({ index }) => index === at).map((column) => column.wanted.name),
      samples: header.sample.slice(0, SAMPLE_ROWS).map(({ cells }) => shown(textOf(cells[at]))),
    })),
    fields: wanted.map((one) => ({ name: one.name, missing: missing.includes(one) })),
  };
}
