import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { isTotal } from '../grids/asides.ts';
import type { Grid } from '../grids/grid.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { type GridRow, columnPlace, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { keyOf, narrow } from '../values/text.ts';
import { type Age, ageIn, isAgeHeader, isAgeUnit, isInfantAge, partsOfFirstYear, yearIn } from './ages.ts';
import { type RowKey, splitRows } from './row-keys.ts';

/** One column of figures beside a column of ages, or the part of it that has the same keys. */
export interface AgeColumn {
  /** Its headers, from the top down. */
  labels: string[];
  keys: RowKey[];
  cells: (Age & { cell: Cell; row: number; where: Place })[];
}

/** A column of ages under its header, with the columns up to the next one. */
export interface AgeBlock {
  ageHeaders: string[];
  /** From the nearest up. */
  titles: string[];
  columns: AgeColumn[];
  /** The age in each row, by the row's number. */
  ages: Map<number, number>;
  /** The numbers of its rows of headers. */
  headerRows: number[];
}

const MAX_HEADER_ROWS = 4;

const isRate = (cell: Cell): boolean => /^-?\d*[.,]\d+(e-?\d+)?[%‰]?$/i.test(narrow(textOf(cell)));

export function ageBlocks(grid: Grid, sheetRows: GridRow[]): AgeBlock[] {
  const rows = withAgesFirst(withAgeHeaders(sheetRows));
  const blocks: AgeBlock[] = [];
  let columns = 0;
  for (const [top, { cells }] of rows.entries()) {
    const starts = cells.flatMap((cell, index) => (isAgeHeader(cell) ? [index] : []));
    for (const [at, index] of starts.entries()) {
      const block = blockAt(grid, rows, top, {
        keysFrom: at === 0 ? 0 : index,
        ageIndex: index,
        endIndex: starts[at + 1],
      });
      if (block) blocks.push(block);
      columns += 1 + new Set(block?.columns.map(({ labels }) => labels)).size;
      if (columns > LIMITS.columns)
        throw refusal(grid.source, { code: 'tables-too-many-columns', limit: LIMITS.columns });
    }
  }
  return blocks;
}

/** Where no cell says "age", one that says "age group" will do, or the empty corner of a grid of ages and years. */
function withAgeHeaders(rows: GridRow[]): GridRow[] {
  if (rows.some(({ cells }) => cells.some(isAgeHeader))) return rows;
  return rows.map((row, at) => {
    const texts = textsOf(row);
    const first = texts.findIndex(Boolean);
    const below = ageIn(rows[at + 1]?.cells[first - 1]);
    const isCorner = below && (below.band ?? texts.slice(first).every((text) => !text || yearIn(text)));
    const index = isCorner
      ? first - 1
      : texts.findIndex((text) => /^(age(group|interval|band)s?(\(years\))?|年齢階級)$/.test(keyOf(text)));
    return index < 0 || row.cells.some(isRate) ? row : { ...row, cells: row.cells.with(index, 'Age') };
  });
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

interface Extent {
  /** The first block of a row may have columns such as sex or year to the left of its ages. */
  keysFrom: number;
  ageIndex: number;
  endIndex: number | undefined;
}

function blockAt(grid: Grid, rows: GridRow[], top: number, extent: Extent): AgeBlock | undefined {
  const { ageIndex, endIndex } = extent;
  const figuresOf = ({ cells }: GridRow): Cell[] => cells.slice(ageIndex + 1, endIndex);
  const ageText = ({ cells }: GridRow): string => {
    const next = textOf(cells[ageIndex + 1]);
    return textOf(cells[ageIndex]) + (isAgeUnit(next) ? next : '');
  };
  const hasAge = (row: GridRow): boolean => ageIn(ageText(row)) !== undefined || isInfantAge(ageText(row));
  const near = rows.slice(top, top + MAX_HEADER_ROWS + 1);
  const headerRows = near.findIndex(hasAge);
  // 年齢 over x is one header, which its upper cell starts.
  if (headerRows < 0 || isAgeHeader(rows[top - 1]?.cells[ageIndex])) return undefined;

  let end = top + headerRows;
  while (end < rows.length && !isAgeHeader(rows[end]?.cells[ageIndex])) end++;
  const below = rows.slice(top + headerRows, end);
  const nearAbove = rows.slice(Math.max(0, top - MAX_HEADER_ROWS), top);
  const above = nearAbove.slice(nearAbove.findLastIndex(hasAge) + 1);
  const isHeader = ({ cells }: GridRow): boolean => !cells[0] && !cells[ageIndex];
  const headers = [...above.filter(isHeader), ...near.slice(0, headerRows)];
  const titles = above.filter((row) => !isHeader(row) || row.cells.filter(Boolean).length === 1);

  const aged = below.filter(hasAge);
  const isPart = partsOfFirstYear(aged.map(ageText));
  const data = aged.flatMap((row, at) => {
    const age = ageIn(ageText(row));
    return age && !isPart[at] ? [{ ...row, age }] : [];
  });
  // A row of rates with a damaged age must not pass for a header or a footnote.
  const stray =
    [...near.slice(1, headerRows), ...below].find(
      (row) => !hasAge(row) && figuresOf(row).some(isRate) && !isTotal(row),
    ) ?? (isPart.at(-1) ? aged[isPart.lastIndexOf(false) + 1] : undefined);
  if (stray)
    throw refusal(place(grid.source, stray.number), {
      code: 'cell-not-an-age',
      text: excerpt(textOf(stray.cells[ageIndex])),
    });

  checkShapes(grid, headers, data);
  return {
    ageHeaders: near.slice(0, headerRows).map(({ cells }) => textOf(cells[ageIndex])),
    // Joined, because a CSV splits an unquoted "per 1,000".
    titles: titles.toReversed().map((row) => textsOf(row).filter(Boolean).join()),
    columns: columnsOf(grid, headers, data, extent),
    ages: new Map(data.map(({ number, age }) => [number, age.age])),
    headerRows: headers.map(({ number }) => number),
  };
}

function columnsOf(
  grid: Grid,
  headers: GridRow[],
  data: (GridRow & { age: Age })[],
  { keysFrom, ageIndex, endIndex }: Extent,
): AgeColumn[] {
  const labels = columnLabels(headers.map((row) => textsOf(row).slice(ageIndex + 1, endIndex)));
  const indexes = Array.from({ length: ageIndex + 1 + labels.length - keysFrom }, (_, at) => keysFrom + at);
  const { keyIndexes, groups } = splitRows(
    data.map(({ age }) => age.age),
    indexes
      .filter((index) => index !== ageIndex)
      .map((index) => ({
        index,
        header: headers.map(({ cells }) => textOf(cells[index])).findLast(Boolean) ?? '',
        texts: data.map(({ cells }) => textOf(cells[index])),
      })),
  );
  if (groups.length > LIMITS.columns)
    throw refusal(grid.source, { code: 'tables-too-many', limit: LIMITS.columns });
  // A misspelt key would take its row from the end of a table without leaving a gap.
  const lone = groups.some(({ rows }) => rows.length > 2) && groups.find(({ rows }) => rows.length === 1);
  if (lone)
    throw refusal(place(grid.source, data[lone.rows[0] ?? 0]?.number ?? 1), {
      code: 'table-of-one-row',
      keys: excerpt(lone.keys.map(({ text }) => text).join(' ')),
    });

  return groups.flatMap(({ keys, rows }) =>
    labels.flatMap((own, offset) => {
      const index = ageIndex + 1 + offset;
      if (keyIndexes.includes(index)) return [];
      const header = own.at(-1) ?? columnPlace(index);
      const cells = rows
        .flatMap((row) => data[row] ?? [])
        .map(({ age, number, cells }) => ({
          ...age,
          cell: cells[index] ?? '',
          row: number,
          where: place(grid.source, number, header),
        }));
      return [{ labels: own, keys, cells }];
    }),
  );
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
