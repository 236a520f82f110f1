import type { Message } from '#errors';
import type { TextEncoding } from '../files/encoding.ts';
import type { Encoding } from '../files/input-file.ts';
import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { LIMITS } from '../limits.ts';
import { type GridRow, columnPlace, textsOf } from './row.ts';

export interface Origin {
  format: 'csv' | 'xlsx' | 'fixed-width';
  encoding?: Encoding;
  delimiter?: string;
  sheet?: string;
}

/** A text file or one sheet of a workbook. */
export interface Grid {
  /** What messages call it. */
  source: Place;
  origin: Origin;
  isHidden?: boolean;
  /** All the sheets of its workbook. */
  sheets?: Grid[];
  encodingToldBy?: TextEncoding['toldBy'];
  /** Without folders: its file's, and the one that it has inside a zip. */
  fileNames?: string[];
  /** A sheet's comments and text boxes and, after a whole pass, its page's header and footer. */
  textsOutsideCells?(): Promise<string[]>;
  /** A fresh pass over the rows. */
  read(): AsyncIterable<GridRow[]>;
}

/** The rows that are not blank, within the limits. */
export async function* batchesOf(grid: Grid): AsyncGenerator<GridRow[]> {
  for await (const rows of grid.read()) {
    for (const row of rows) checkLimits(grid.source, row);
    yield rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
  }
}

export async function firstRows(grid: Grid, count: number): Promise<GridRow[]> {
  let rows: GridRow[] = [];
  for await (const batch of batchesOf(grid)) {
    rows = rows.concat(batch);
    if (rows.length >= count) break;
  }
  return rows.slice(0, count);
}

export async function allRows(grid: Grid): Promise<GridRow[]> {
  const rows: GridRow[] = [];
  let cells = 0;
  for await (const batch of batchesOf(grid))
    for (const row of batch) {
      cells += row.cells.length;
      if (cells > LIMITS.marketDataCells)
        throw refusal(grid.source, { code: 'too-many-cells', limit: LIMITS.marketDataCells });
      rows.push(row);
    }
  return rows;
}

function checkLimits(source: Place, { number, cells }: GridRow): void {
  if (number > LIMITS.rows + LIMITS.headerSearchRows)
    throw refusal(source, { code: 'too-many-rows', limit: LIMITS.rows });
  if (cells.length > LIMITS.columns) throw tooManyColumns(source, number);
  const long = cells.findIndex((cell) => typeof cell === 'string' && cell.length > LIMITS.cellCharacters);
  if (long >= 0)
    throw refusal(place(source, number, columnPlace(long)), {
      code: 'cell-too-long',
      limit: LIMITS.cellCharacters,
    });
}

export function tooManyColumns(source: Place, row: number): Error {
  return refusal(place(source, row), { code: 'too-many-columns', limit: LIMITS.columns });
}

/** A header in the wrong encoding cannot be found, and that is the cause to give. */
export function checkUndamaged(grid: Grid, rows: GridRow[]): void {
  for (const row of rows) {
    const damaged = textsOf(row).find((text) => text.includes('\uFFFD'));
    if (damaged) throw refusal(place(grid.source, row.number), damagedText(grid, damaged));
  }
}

/** For text with U+FFFD in it. The encoding option is advised only where it can help. */
export function damagedText(
  { origin: { encoding = 'utf-8' }, encodingToldBy }: Grid,
  damaged: string,
): Message {
  const text = excerpt(damaged);
  if (encodingToldBy === 'option') return { code: 'cell-damaged.by-option', text, encoding };
  return encodingToldBy === 'bytes'
    ? { code: 'cell-damaged', text, encoding }
    : { code: 'cell-damaged.as-saved', text };
}
