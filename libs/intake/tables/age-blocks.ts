import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { isTotal } from '../grids/asides.ts';
import type { Grid } from '../grids/grid.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { type GridRow, columnPlace, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { keyOf, narrow } from '../values/text.ts';

/** One column of figures beside a column of ages. */
export interface AgeColumn {
  /** Its headers, from the top down. */
  labels: string[];
  cells: { age: number; cell: Cell; row: number; where: Place }[];
}

/** A column of ages under its header, with the columns up to the next one. */
export interface AgeBlock {
  titles: string[];
  columns: AgeColumn[];
}

const AGE_HEADER =
  /^((attained|issue|exact|entry|select|到達|契約|加入|満)?(ages?|年齢|年令)(atentry|atissue)?|x|\[x\])([([]?(x|years?|歳|[ae][nl]b|n|l)[)\]]?)?$/;
const MAX_HEADER_ROWS = 4;

const isAgeHeader = (cell: Cell | undefined): boolean =>
  typeof cell === 'string' && /^\D{1,30}$/.test(cell) && AGE_HEADER.test(keyOf(cell));
const isRate = (cell: Cell): boolean => /^-?\d*[.,]\d+(e-?\d+)?[%‰]?$/i.test(narrow(textOf(cell)));

/** The last age may be open-ended, as 110+ or 105歳以上. */
function ageIn(cell: Cell | undefined): number | undefined {
  const age = /^\[?(\d{1,3})(?:[.,]0+)?\]? ?(?:歳|才|years?)? ?(?:\+|~|〜|以上|and over)?$/i.exec(
    narrow(textOf(cell)),
  )?.[1];
  return age === undefined ? undefined : Number(age);
}

export function ageBlocks(grid: Grid, sheetRows: GridRow[]): AgeBlock[] {
  const rows = withAgesFirst(sheetRows);
  const blocks: AgeBlock[] = [];
  let columns = 0;
  for (const [top, { cells }] of rows.entries()) {
    const starts = cells.flatMap((cell, index) => (isAgeHeader(cell) ? [index] : []));
    for (const [at, index] of starts.entries()) {
      const block = blockAt(grid, rows, top, index, starts[at + 1]);
      if (block) blocks.push(block);
      columns += 1 + (block?.columns.length ?? 0);
      if (columns > LIMITS.columns)
        throw refusal(grid.source, { code: 'tables-too-many-columns', limit: LIMITS.columns });
    }
  }
  return blocks;
}

/** Under a single header row, the one column of ages may stand anywhere. */
function withAgesFirst(rows: GridRow[]): GridRow[] {
  const [header, ...others] = rows.filter(({ cells }) => cells.some(isAgeHeader));
  if (!header || others.length > 0 || header.cells.filter(isAgeHeader).length > 1) return rows;
  const index = header.cells.findIndex(isAgeHeader);
  const firstData = rows[rows.indexOf(header) + 1];
  if (ageIn(firstData?.cells[index]) === undefined || !header.cells.slice(0, index).some(Boolean))
    return rows;
  return rows.map((row) =>
    row.number < header.number
      ? row
      : { ...row, cells: [row.cells[index] ?? '', ...row.cells.toSpliced(index, 1)] },
  );
}

function blockAt(
  grid: Grid,
  rows: GridRow[],
  top: number,
  ageIndex: number,
  endIndex?: number,
): AgeBlock | undefined {
  const figuresOf = ({ cells }: GridRow): Cell[] => cells.slice(ageIndex + 1, endIndex);
  const hasAge = ({ cells }: GridRow): boolean => ageIn(cells[ageIndex]) !== undefined;
  const near = rows.slice(top, top + MAX_HEADER_ROWS + 1);
  const headerRows = near.findIndex(hasAge);
  // 年齢 over x is one header, which its upper cell starts.
  if (headerRows < 0 || isAgeHeader(rows[top - 1]?.cells[ageIndex])) return undefined;

  const first = top + headerRows;
  const next = rows.findIndex((row, at) => at > first && isAgeHeader(row.cells[ageIndex]));
  const below = rows.slice(first, next < 0 ? undefined : next);
  const data = below.filter(hasAge);
  const nearAbove = rows.slice(Math.max(0, top - MAX_HEADER_ROWS), top);
  const above = nearAbove.slice(nearAbove.findLastIndex(hasAge) + 1);
  const isHeader = ({ cells }: GridRow): boolean => !cells[0] && !cells[ageIndex];
  const headers = [...above.filter(isHeader), ...near.slice(0, headerRows)];
  const titles = above.filter((row) => !isHeader(row) || row.cells.filter(Boolean).length === 1);

  // A row of rates with a damaged age must not pass for a header or a footnote.
  const stray = [...near.slice(1, headerRows), ...below].find(
    (row) => !hasAge(row) && figuresOf(row).some(isRate) && !isTotal(row),
  );
  if (stray)
    throw refusal(place(grid.source, stray.number), {
      code: 'cell-not-an-age',
      text: excerpt(textOf(stray.cells[ageIndex])),
    });

  const labels = columnLabels(headers.map((row) => figuresOf(row).map(textOf)));
  checkShapes(grid, headers, data);
  return {
    // Joined, because a CSV splits an unquoted "per 1,000".
    titles: titles.toReversed().map((row) => textsOf(row).filter(Boolean).join()),
    columns: labels.map((columnLabels, offset) => ({
      labels: columnLabels,
      cells: data.map(({ number, cells }) => ({
        age: ageIn(cells[ageIndex]) ?? NaN,
        cell: cells[ageIndex + 1 + offset] ?? '',
        row: number,
        where: place(grid.source, number, columnLabels.at(-1) ?? columnPlace(ageIndex + 1 + offset)),
      })),
    })),
  };
}

/** A row may stop short where a table has ended, but one that is too long has split a number in two. */
function checkShapes(grid: Grid, headers: GridRow[], data: GridRow[]): void {
  const widest = headers.reduce((a, b) =>
    b.cells.findLastIndex(Boolean) > a.cells.findLastIndex(Boolean) ? b : a,
  );
  const shapeFault = shapeCheck(grid, widest, data);
  for (const row of data) {
    const fault = row.cells.findLastIndex(Boolean) > widest.cells.findLastIndex(Boolean) && shapeFault(row);
    if (fault) throw refusal(place(grid.source, row.number), fault);
  }
}

/** A name merged over several columns is stored in the first, and holds until the next name at or above it. */
function columnLabels(headers: string[][]): string[][] {
  const width = Math.max(...headers.map((texts) => texts.findLastIndex(Boolean) + 1));
  let current: string[] = [];
  return Array.from({ length: width }, (_, column) => {
    const own = headers.map((texts) => texts[column] ?? '');
    const highest = own.findIndex(Boolean);
    if (highest < 0) return [];
    current = own.map((text, level) => (level < highest ? (current[level] ?? '') : text));
    return current.filter(Boolean).map((label) => label.replace(/\s+/g, ' '));
  });
}
