import type { CalendarDate } from '#actuarial';
import { inspect } from '../files/format.ts';
import type { DateOrder, InputFile, ReadOptions } from '../files/input-file.ts';
import { excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { isNote, isTotal } from '../grids/asides.ts';
import { type Grid, allRows, firstRows } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import { readDate } from '../values/dates.ts';
import { keyOf, narrow } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';

export const DATE_HEADERS = ['date', 'observation date', 'as of', 'as of date', '基準日', '日付', '年月日'];

export interface MarketOptions extends ReadOptions {
  /** Which of the file's series to take. */
  series?: string | undefined;
  ignoreColumns?: string[] | undefined;
}

export interface Column {
  index: number;
  header: string;
}

/** A sheet's first rows, in which to look for a header. */
export interface SheetStart {
  grid: Grid;
  rows: GridRow[];
}

/** A sheet with a row for each date, taken apart. */
export interface DatedSheet {
  grid: Grid;
  header: GridRow;
  date: Column;
  /** Those with a header, but for the date and any that are set aside. */
  columns: Column[];
  above: GridRow[];
  /** Rows of units or names, between the header and the figures. */
  subheaders: GridRow[];
  data: GridRow[];
  footers: GridRow[];
}

const NO_FIGURE = /^([-－―—–.]|#?N\/?A|N[DC]|NaN|null|\\N)?$/i;

export const hasFigure = (cell: Cell | undefined): boolean => !NO_FIGURE.test(textOf(cell));
export const textAt = ({ cells }: GridRow, { index }: Pick<Column, 'index'>): string => textOf(cells[index]);
export const filled = (row: GridRow): string[] => textsOf(row).filter(Boolean);

const isNumeral = (text: string): boolean => /^[-+¥$€\\ ]*[\d.,]*\d[ %円]*$/.test(narrow(text));
const fingerprint = (row: GridRow): string => textsOf(row).map(keyOf).join('\n').trimEnd();

export async function sheetStarts(file: InputFile, options: ReadOptions): Promise<SheetStart[]> {
  const starts: SheetStart[] = [];
  for (const grid of await openGrids(file, await inspect(file, options, LIMITS.tableFileBytes), options))
    starts.push({ grid, rows: await firstRows(grid, LIMITS.headerSearchRows) });
  return starts;
}

export function columnsOf(header: GridRow, { ignoreColumns = [] }: MarketOptions): Column[] {
  const ignored = ignoreColumns.map(keyOf);
  return textsOf(header).flatMap((text, index) =>
    text && !ignored.includes(keyOf(text)) ? [{ index, header: text }] : [],
  );
}

/** `statesUnit` tells a footer that only gives a unit from a row that has lost its cells. */
export async function readDatedSheet(
  grid: Grid,
  { header, date }: Pick<DatedSheet, 'header' | 'date'>,
  options: MarketOptions,
  statesUnit: (text: string) => boolean,
): Promise<DatedSheet> {
  const rows = await allRows(grid);
  const above = rows.filter(({ number }) => number < header.number);
  const below = rows.slice(above.length + 1);
  const isWords = (row: GridRow): boolean =>
    !/^\d|\d\D+\d+\D+\d+日?$/.test(narrow(textAt(row, date))) && !textsOf(row).some(isNumeral);
  const subheaders = below.slice(0, 1).filter((row) => isWords(row) && !isNote(row));

  const repeats = new Set([...above, header, ...subheaders].map(fingerprint));
  const [data, footers]: [GridRow[], GridRow[]] = [[], []];
  for (const row of below) {
    const isDated = /^\d{4}\W\d/.test(textAt(row, date));
    const isAside = filled(row).length === 1 || (isWords(row) && filled(row).length === 2);
    if (isNote(row) || (isAside && statesUnit(filled(row).join(' ')))) footers.push(row);
    else if (isDated || !(isTotal(row) || repeats.has(fingerprint(row)))) data.push(row);
  }

  const columns = columnsOf(header, options).filter(({ index }) => index !== date.index);
  const sheet = { grid, header, date, columns, above, subheaders, data, footers };
  checkIgnored(sheet, options);
  checkRows(sheet);
  return sheet;
}

function checkIgnored({ grid, header }: DatedSheet, { ignoreColumns = [] }: MarketOptions): void {
  const headers = filled(header);
  const unknown = ignoreColumns.find((name) => !headers.map(keyOf).includes(keyOf(name)));
  if (unknown !== undefined)
    throw refusal(place(grid.source, header.number), {
      code: 'market-column-not-found',
      header: excerpt(unknown),
      headers: quoteAll(headers),
    });
}

function checkRows({ grid, header, date, above, data }: DatedSheet): void {
  // A file that was sorted with its header has figures above it.
  const stray = above.find(
    (row) =>
      filled(row).length >= Math.min(3, filled(header).length) &&
      textsOf(row).some((text, index) => index !== date.index && isNumeral(text)) &&
      (['day-first', 'month-first'] as const).some(
        (order) => !(readDate(row.cells[date.index] ?? '', order) instanceof Unreadable),
      ),
  );
  if (stray)
    throw refusal(place(grid.source, stray.number), { code: 'data-above-header', row: header.number });
  const shapeFault = shapeCheck(grid, header, data);
  for (const row of data) {
    const fault = shapeFault(row);
    if (fault) throw refusal(place(grid.source, row.number), fault);
  }
}

/** What a publisher's dates mean where they do not show it. */
export interface DateCustom {
  order?: DateOrder | undefined;
  /** The year in which its series start, which gives two digits their century. */
  since?: number | undefined;
}

export function dateReader(
  { grid, date: column, data }: DatedSheet,
  options: ReadOptions,
  { order: usual, since }: DateCustom = {},
): (row: GridRow) => CalendarDate {
  const cellOf = ({ cells }: GridRow): Cell => {
    const cell = cells[column.index] ?? '';
    if (since === undefined || typeof cell !== 'string') return cell;
    return cell.replace(/(?<=^\d\d?(?:\/\d\d?\/|[- ][a-z]{3}[- ]))\d\d$/i, (year) =>
      String(Number(year) + (1900 + Number(year) >= since ? 1900 : 2000)),
    );
  };
  const survey = new ColumnSurvey(grid.source, column.header);
  for (const row of data) survey.addDate(row.number, cellOf(row));
  const order = options.dateOrder ?? survey.dateOrder(usual);
  const excelDates = options.excelDates ?? survey.excelDates();
  return (row) => {
    const cell = cellOf(row);
    const date = readDate(cell, order, excelDates);
    if (!(date instanceof Unreadable)) return date;
    const where = place(grid.source, row.number, column.header);
    if (cell === '') throw refusal(where, { code: 'cell-required' });
    const isPeriod = /^\d{4}-(\d\d|[QW]\d\d?)$/.test(textOf(cell));
    throw refusal(where, isPeriod ? { code: 'market-date-is-period', text: textOf(cell) } : date.message);
  };
}
