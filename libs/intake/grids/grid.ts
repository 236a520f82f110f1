import type { Variable } from '#errors';
import type { Content } from '../files/format.ts';
import type { Encoding, InputFile, ReadOptions } from '../files/input-file.ts';
import { type Place, excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { LIMITS } from '../limits.ts';
import { keyOf } from '../values/text.ts';
import { type GridRow, columnPlace } from './cell.ts';

export interface Origin {
  format: 'csv' | 'xlsx';
  encoding?: Encoding;
  delimiter?: string;
  sheet?: string;
}

/** A CSV file or one sheet of a workbook. */
export interface Grid {
  /** What messages call it. */
  source: Place;
  origin: Origin;
  isHidden?: boolean;
  /** A fresh pass over the rows. */
  read(): AsyncIterable<GridRow[]>;
}

/** The grids that the user may mean: the sheet named, or else all that are visible. */
export async function openGrids(file: InputFile, content: Content, { sheet }: ReadOptions): Promise<Grid[]> {
  if (content.format === 'xml') throw refusal(file.name, { code: 'file-is-xml' });
  if (content.format !== 'xlsx') return [(await import('./csv.ts')).openCsv(file, content)];

  const grids = await (await import('./xlsx/workbook.ts')).openWorkbook(file);
  if (sheet === undefined) return grids.filter(({ isHidden }) => !isHidden);
  const named =
    grids.find(({ origin }) => origin.sheet === sheet) ??
    grids.find(({ origin }) => keyOf(origin.sheet ?? '') === keyOf(sheet));
  if (named) return [named];
  throw refusal(file.name, { code: 'sheet-not-found', sheet: excerpt(sheet), sheets: sheetNames(grids) });
}

const sheetNames = (grids: Grid[]): Variable[] => quoteAll(grids.map(({ origin }) => origin.sheet ?? ''));

export function severalSheetsFit(file: InputFile, grids: Grid[]): Error {
  return refusal(file.name, { code: 'sheet-ambiguous', sheets: sheetNames(grids) });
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
