import type { CalendarDate } from '#actuarial';
import type { Message } from '#errors';
import { inspect } from '../files/format.ts';
import type { DateOrder, InputFile, ReadOptions } from '../files/input-file.ts';
import { type Place, excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { isNote, isTotal } from '../grids/asides.ts';
import { type Grid, allRows, firstRows } from '../grids/grid.ts';
import { openGrids, severalSheetsFit } from '../grids/open-grids.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import { readDate } from '../values/dates.ts';
import { EXPONENTS, agreedExponent, fractionOf, statedExponent } from '../values/rate-unit.ts';
import { Unreadable } from '../values/unreadable.ts';
import { isFred, isTreasury } from './tenors.ts';
import { type YieldHeader, headerRowIn, noHeader, yieldHeader } from './yield-header.ts';

export interface YieldOptions extends ReadOptions {
  unit?: 'rate' | 'percent' | undefined;
  /** The term of a single series whose header does not give it. */
  tenorMonths?: number | undefined;
}

export interface YieldCurve {
  date: CalendarDate;
  /** Shortest first, with rates as fractions. */
  points: { months: number; rate: number }[];
}

const NO_RATE = /^([-－―—–.]|#?N\/?A|ND|NaN|null)?$/i;
/** No market that an insurer invests in pays more, so such a rate is in the wrong unit. */
const MAX_RATE = 0.5;

export async function readYieldCurves(
  file: InputFile,
  options: YieldOptions = {},
): Promise<{ curves: YieldCurve[]; warnings: Message[] }> {
  const { grid, rows, header } = await findYields(file, options);
  const headerText = textsOf(header.row).join();
  const data = rows.filter(
    (row) =>
      row.number > header.row.number && !isNote(row) && !isTotal(row) && textsOf(row).join() !== headerText,
  );
  const exponents = header.tenors.map(
    (tenor) =>
      agreedExponent(grid.source, statedExponent([tenor.header, ...titlesOf(rows, header)]), options.unit) ??
      publishersExponent(header, data),
  );
  const dateOf = dateReader(grid, header, data, options.dateOrder);
  const shapeFault = shapeCheck(grid, header.row, data);

  const rowsByDate = new Map<CalendarDate, number>();
  const days = data.map((row): YieldCurve => {
    const date = dateOf(row);
    const earlier = rowsByDate.get(date);
    const fault: Message | undefined = earlier
      ? { code: 'yield-date-repeated', date, row: earlier }
      : shapeFault(row);
    if (fault) throw refusal(place(grid.source, row.number), fault);
    rowsByDate.set(date, row.number);
    const points = header.tenors.flatMap(({ index, header: column, months }, at) => {
      const cell = row.cells[index] ?? '';
      return NO_RATE.test(textOf(cell))
        ? []
        : [{ months, rate: rateOf(place(grid.source, row.number, column), cell, exponents[at]) }];
    });
    return { date, points };
  });

  const curves = days.filter(({ points }) => points.length > 0).sort((a, b) => (a.date < b.date ? -1 : 1));
  if (curves.length === 0) throw refusal(grid.source, { code: 'yields-not-found.below-header' });
  const warnings: Message[] = [];
  if (header.unused.length > 0)
    warnings.push({ code: 'yield-columns-left-out', headers: quoteAll(header.unused) });
  if (days.length > curves.length)
    warnings.push({ code: 'yield-dates-left-out', count: days.length - curves.length });
  return { curves, warnings };
}

async function findYields(
  file: InputFile,
  options: YieldOptions,
): Promise<{ grid: Grid; rows: GridRow[]; header: YieldHeader }> {
  const sheets = [];
  for (const grid of await openGrids(file, await inspect(file, options, LIMITS.tableFileBytes), options)) {
    const rows = await firstRows(grid, LIMITS.headerSearchRows);
    sheets.push({ grid, rows, row: headerRowIn(rows) });
  }
  const fitting = sheets.filter(({ row }) => row);
  if (fitting.length > 1)
    throw severalSheetsFit(
      file,
      fitting.map(({ grid }) => grid),
    );
  const [sheet] = fitting;
  if (!sheet?.row) throw noHeader(file.name, sheets[0]?.rows ?? []);
  const { grid, row } = sheet;
  return { grid, header: yieldHeader(grid, row, options.tenorMonths), rows: await allRows(grid) };
}

function titlesOf(rows: GridRow[], header: YieldHeader): string[] {
  return rows.filter(({ number }) => number < header.row.number).flatMap(textsOf);
}

const tenorHeaders = ({ tenors }: YieldHeader): string[] => tenors.map(({ header }) => header);

/** FRED and the Treasury state no unit. Their headers over nothing but tiny figures are someone's conversion. */
function publishersExponent(header: YieldHeader, data: GridRow[]): number | undefined {
  if (isFred(textOf(header.row.cells[header.dateIndex]), tenorHeaders(header))) return EXPONENTS.percent;
  const isLarge = (cell: Cell | undefined): boolean =>
    Math.abs(parseFloat(textOf(cell).replace(',', '.'))) >= 0.25;
  const hasPercentages = data.some(({ cells }) => header.tenors.some(({ index }) => isLarge(cells[index])));
  return isTreasury(tenorHeaders(header)) && hasPercentages ? EXPONENTS.percent : undefined;
}

function dateReader(
  grid: Grid,
  header: YieldHeader,
  data: GridRow[],
  stated: DateOrder | undefined,
): (row: GridRow) => CalendarDate {
  const column = textOf(header.row.cells[header.dateIndex]);
  const treasury = isTreasury(tenorHeaders(header));
  const cellOf = ({ cells }: GridRow): Cell => {
    const cell = cells[header.dateIndex] ?? '';
    return treasury && typeof cell === 'string' ? withCentury(cell) : cell;
  };

  const survey = new ColumnSurvey(grid.source, column);
  for (const row of data) survey.addDate(row.number, cellOf(row));
  const order =
    stated ?? survey.dateOrder(treasury && grid.origin.delimiter === ',' ? 'month-first' : undefined);
  return (row) => {
    const date = readDate(cellOf(row), order);
    if (date instanceof Unreadable) throw refusal(place(grid.source, row.number, column), date.message);
    return date;
  };
}

/** The Treasury's archives write 12/29/23, and its series starts in 1990. */
function withCentury(date: string): string {
  return date.replace(/(?<=^\d\d?\/\d\d?\/)\d\d$/, (year) => (year >= '90' ? '19' : '20') + year);
}

function rateOf(where: Place, cell: Cell, exponent: number | undefined): number {
  const rate = fractionOf(where, cell, exponent);
  if (Math.abs(rate) <= MAX_RATE) return rate;
  throw refusal(where, { code: 'yield-implausible', text: excerpt(textOf(cell)), percent: MAX_RATE * 100 });
}
