import { setImmediate } from 'node:timers/promises';
import { inspect } from '../files/format.ts';
import type { InputFile } from '../files/input-file.ts';
import { type Origin, batchesOf } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { settleConventions } from './conventions.ts';
import type { Fields } from './fields.ts';
import { type Header, findHeader } from './header.ts';
import { type RecordOptions, applyMapping } from './mapping.ts';
import { type Row, RowReader } from './row-reader.ts';

const BATCH_ROWS = 1000;

/** How the file was understood, for the user to check. */
export interface Layout extends Origin {
  headerRow: number;
  /** The header that each field was found under. */
  columns: Record<string, string>;
  unusedColumns: string[];
}

export interface RecordReader<F extends Fields> {
  layout: Layout;
  /** A fresh pass. It throws an `InputError` where the file as a whole turns out to be unreadable. */
  batches(): AsyncGenerator<Row<F>[]>;
}

export async function openRecords<F extends Fields>(
  file: InputFile,
  fields: F,
  options: RecordOptions = {},
): Promise<RecordReader<F>> {
  const wanted = applyMapping(file, fields, options);
  const grids = await openGrids(file, await inspect(file, options, LIMITS.fileBytes), options);
  const header = await findHeader(file, grids, wanted);
  const { dateOrder, decimalMark } = options;
  for (const column of header.columns) {
    const rateUnit = /[%％]/.test(column.header) ? 'percent' : options.rateUnit;
    Object.assign(column.style, { dateOrder, decimalMark, rateUnit });
  }

  const reader = new RowReader(header, wanted);
  let survey: Promise<void> | undefined;

  /** Most files never need the survey's extra pass, so it waits for the first cell that does. */
  async function read(rows: GridRow[]): Promise<Row<F>[]> {
    await survey;
    const results = rows.map((row) => reader.read(row) as Row<F>);
    if (survey || !reader.needsSurvey) return results;
    survey = settleConventions(header);
    return read(rows);
  }

  // Reading the first rows now brings most refusals forward, to before the caller has begun work.
  await read(header.sample);
  reader.checkTitles();

  return {
    layout: layoutOf(header),
    async *batches() {
      const pending: GridRow[] = [];
      for await (const rows of batchesOf(header.grid)) {
        for (const row of rows) if (row.number > header.row.number) pending.push(row);
        while (pending.length >= BATCH_ROWS) {
          yield await read(pending.splice(0, BATCH_ROWS));
          await setImmediate();
        }
      }
      if (pending.length > 0) yield await read(pending);
    },
  };
}

function layoutOf({ grid, row, columns }: Header): Layout {
  return {
    ...grid.origin,
    headerRow: row.number,
    columns: Object.fromEntries(columns.map(({ wanted, header }) => [wanted.name, header])),
    unusedColumns: textsOf(row).filter((text, at) => text && !columns.some(({ index }) => index === at)),
  };
}
