import type { InputError, Variable } from '#errors';
import type { InputFile } from '../files/input-file.ts';
import { excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { type Grid, damagedText, firstRows } from '../grids/grid.ts';
import { severalSheetsFit } from '../grids/open-grids.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { narrow } from '../values/text.ts';
import { type Column, columnAt, columnsIn, missingFrom, namedColumns } from './columns.ts';
import type { Wanted } from './mapping.ts';
import { withSecondRow } from './second-header.ts';

/** A grid's header row, and the rows around it. */
export interface Header {
  grid: Grid;
  /** With the units of any second row. It is row 0, and blank, where the file has none. */
  row: GridRow;
  /** As they are written: none, one or two. */
  written: GridRow[];
  columns: Column[];
  titles: GridRow[];
  /** The first rows below it. */
  sample: GridRow[];
}

const FIGURE_OR_DATE = /^[-(▲△¥\\$€]*([RHSTM]|令和|平成|昭和)?\d[-\d.,/:年月日万億円% )]*$/;

const isValue = (cell: Cell): boolean =>
  typeof cell !== 'string' || FIGURE_OR_DATE.test(narrow(textOf(cell)));
export const valuesIn = ({ cells }: GridRow): number => cells.filter(isValue).length;
const widthOf = ({ cells }: GridRow): number => cells.filter(Boolean).length;

/** Each grid's likeliest header row, the best first. */
export async function likelyHeaders(grids: Grid[], wanted: Wanted[]): Promise<Header[]> {
  const candidates: Header[] = [];
  for (const grid of grids) {
    const rows = await firstRows(grid, 2 * LIMITS.headerSearchRows);
    if (rows.length > 0) candidates.push(headerOf(grid, rows, wanted));
  }
  const rank = (header: Header): number =>
    fits(header, wanted) ? Number.MAX_SAFE_INTEGER : header.columns.length;
  return candidates.sort((a, b) => rank(b) - rank(a));
}

const fits = ({ columns }: Header, wanted: Wanted[]): boolean =>
  columns.length > 0 && missingFrom(columns, wanted).length === 0;

/** The one grid that has the columns wanted. A mapping is advised only if the caller takes one. */
export async function findHeader(
  file: InputFile,
  grids: Grid[],
  wanted: Wanted[],
  takesMapping: boolean,
): Promise<Header> {
  const candidates = await likelyHeaders(grids, wanted);
  const fitting = candidates.filter((candidate) => fits(candidate, wanted));
  if (fitting.length > 1)
    throw severalSheetsFit(
      file,
      fitting.map(({ grid }) => grid),
    );
  const [header] = candidates;
  if (!header) throw refusal(file.name, { code: 'file-empty' });
  if (fitting.length === 0) throw missingColumns(header, wanted, takesMapping);
  checkOneColumnEach(header, takesMapping);
  return header;
}

/** The index of the header among `rows`, or -1. A product called "term" does not make its row one. */
function headerIndex(rows: GridRow[], wanted: Wanted[]): number {
  if (rows[0]?.role === 'header') return 0;
  const searched = rows.slice(0, LIMITS.headerSearchRows);
  const scores = searched.map((row) => {
    const named = namedColumns(
      row,
      wanted.filter(({ position }) => position === undefined),
    );
    const count = new Set(named.map((column) => column.wanted)).size;
    const others = valuesIn({
      ...row,
      cells: row.cells.filter((_, at) => !named.some(({ index }) => index === at)),
    });
    return count > Math.min(others, 2) ? count : 0;
  });
  const widest = Math.max(...searched.map(widthOf));
  const isWide = (row: GridRow): boolean => widthOf(row) > widest / 2;
  const best = Math.max(...scores);
  if (best > 1) return scores.indexOf(best);
  // Where hardly anything matches, it is the fullest row above the data.
  const firstData = searched.findIndex(
    (row) => isWide(row) && valuesIn(row) > widthOf(row) / 4 - 1 && valuesIn(row) > 0,
  );
  const widths = (firstData < 0 ? searched : searched.slice(0, firstData)).map((row) =>
    isWide(row) ? widthOf(row) : 0,
  );
  if (widths.some(Boolean)) return widths.indexOf(Math.max(...widths));
  return best === 1 ? scores.indexOf(1) : -1;
}

function headerOf(grid: Grid, rows: GridRow[], wanted: Wanted[]): Header {
  const at = headerIndex(rows, wanted);
  const [first, next] = at < 0 ? [] : rows.slice(at);
  if (!first) {
    const lengths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
    const width = (grid.origin.delimiter ? lengths[lengths.length >> 1] : lengths.at(-1)) ?? 0;
    const row = { number: 0, cells: Array<Cell>(width).fill('') };
    return { grid, row, written: [], columns: columnsIn(row, wanted), titles: [], sample: rows };
  }
  const mayBeHeader = next && first.number > 0 && valuesIn(next) === 0;
  const merged = mayBeHeader && withSecondRow(first, next, wanted, columnsIn(first, wanted));
  const [row, written] = merged ? [merged, [first, next]] : [first, [first]];
  return {
    grid,
    row,
    written,
    columns: columnsIn(row, wanted),
    titles: rows.slice(0, at),
    sample: rows.slice(at + 1),
  };
}

function missingColumns(
  { grid, row, written, columns, sample }: Header,
  wanted: Wanted[],
  takesMapping: boolean,
): InputError {
  const where = place(grid.source, row.number);
  const found = textsOf(row).filter(Boolean);
  const damaged = found.find((text) => text.includes('\uFFFD'));
  if (damaged) return refusal(where, damagedText(grid, damaged));

  const missing = missingFrom(columns, wanted);
  const misplaced = missing.find(({ position }) => position !== undefined);
  if (misplaced)
    return refusal(where, {
      code: 'column-past-the-end',
      name: misplaced.name,
      header: excerpt(misplaced.mappedHeader ?? ''),
      count: row.cells.length,
    });
  const misnamed = missing.filter(({ mappedHeader }) => mappedHeader !== undefined);
  const names = ([misnamed, missing].find(({ length }) => length > 0) ?? wanted).map(
    ({ name, field, mappedHeader }): Variable => {
      if (mappedHeader !== undefined)
        return { code: 'column-mapped-to', name, header: excerpt(mappedHeader) };
      return field.headers.length > 0
        ? { code: 'column-known-as', name, headers: quoteAll(field.headers.slice(0, 4)) }
        : name;
    },
  );
  if (grid.origin.delimiter && sample.length > 0 && [row, ...sample].every(({ cells }) => cells.length <= 1))
    return refusal(grid.source, {
      code: takesMapping ? 'columns-missing.no-delimiter' : 'columns-missing.not-csv',
    });
  if (written.length === 0)
    return refusal(grid.source, {
      code: takesMapping ? 'columns-missing.no-header' : 'columns-missing.add-header',
      names,
    });
  const unmapped = takesMapping ? 'columns-missing' : 'columns-missing.rename';
  return refusal(where, {
    code: misnamed.length > 0 ? 'columns-missing.mapped' : unmapped,
    names,
    found: quoteAll(found),
  });
}

function checkOneColumnEach({ grid, row, columns }: Header, takesMapping: boolean): void {
  for (const { wanted } of columns) {
    const rivals = columns.filter((column) => column.wanted === wanted);
    if (rivals.length === 1) continue;
    const facts = { columns: rivals.map(({ header, index }) => columnAt(header, index)), name: wanted.name };
    throw refusal(
      place(grid.source, row.number),
      takesMapping
        ? { code: 'column-ambiguous', ...facts, position: (rivals[0]?.index ?? 0) + 1 }
        : { code: 'column-ambiguous.rename', ...facts },
    );
  }
}
