import type { InputFile } from '../files/input-file.ts';
import { refusal } from '../files/refusal.ts';
import { checkUndamaged } from '../grids/grid.ts';
import { severalSheetsFit } from '../grids/open-grids.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { keyOf } from '../values/text.ts';
import {
  DATE_HEADERS,
  type DatedSheet,
  type MarketOptions,
  type SheetStart,
  columnsOf,
  readDatedSheet,
  sheetStarts,
} from './dated-sheet.ts';
import { tenorMonthsOf } from './tenors.ts';
import { statesRateUnit } from './yield-unit.ts';

/** The best first. H.15 and SDMX have "Time Period", and the ECB's older downloads "Period\Unit:". */
const DATE_KEYS = [...DATE_HEADERS, 'time period', 'period\\unit'].map(keyOf);

export const isDateHeader = (text: string): boolean => DATE_KEYS.includes(keyOf(text));

/** The Bank of England heads its dates with "years:" or "months:", and gives bare numbers beside that. */
function withTerms(row: GridRow): GridRow | undefined {
  const [first = '', ...sizes] = textsOf(row);
  const unit = /^(months|years) ?:?$/i.exec(first)?.[1];
  if (!unit || !sizes.some(Boolean) || !sizes.every((size) => /^(\d+([.,]\d+)?)?$/.test(size)))
    return undefined;
  const monthsIn = (size: string): number => Number(size.replace(',', '.')) * (/^y/i.test(unit) ? 12 : 1);
  return { ...row, cells: ['Date', ...sizes.map((size) => size && `${Number(monthsIn(size).toFixed(2))}M`)] };
}

/** The row that heads a column of dates. A title like "Date: 1 April" gives way to a row that has tenors too. */
function headerIn(rows: GridRow[]): GridRow | undefined {
  const dated = rows.filter((row) => textsOf(row).some(isDateHeader));
  const withTenors = dated.find((row) => textsOf(row).some(tenorMonthsOf));
  // Months come above years, and are the more exact.
  const [terms, more] = rows.flatMap((row) => withTerms(row) ?? []);
  const lastNumber = more && terms?.number === more.number - 1 ? more.number : terms?.number;
  return withTenors ?? (terms && lastNumber ? { ...terms, number: lastNumber } : dated.at(-1));
}

/** The Bank of England's workbooks have forward and spot rates, each with a sheet for its short end. */
function preferSpotCurve<Sheet extends SheetStart>(sheets: Sheet[]): Sheet[] {
  const nameOf = ({ grid }: Sheet): string => grid.origin.sheet ?? '';
  const rest = sheets.filter((sheet) => !/\bfwds?\b|short end/i.test(nameOf(sheet)));
  return rest.length === 1 && rest.every((sheet) => /spot curve/i.test(nameOf(sheet))) ? rest : sheets;
}

export async function findYieldSheet(file: InputFile, options: MarketOptions): Promise<DatedSheet> {
  const starts = await sheetStarts(file, options);
  const fitting = preferSpotCurve(
    starts.flatMap((start) => {
      const header = headerIn(start.rows);
      return header ? [{ ...start, header }] : [];
    }),
  );
  if (fitting.length > 1)
    throw severalSheetsFit(
      file,
      fitting.map(({ grid }) => grid),
    );
  const [sheet] = fitting;
  const columns = sheet ? columnsOf(sheet.header, options) : [];
  const [date] = DATE_KEYS.flatMap((key) => columns.filter(({ header }) => keyOf(header) === key));
  if (!sheet || !date) {
    for (const { grid, rows } of starts.slice(0, 1)) checkUndamaged(grid, rows.slice(0, 5));
    throw refusal(file.name, { code: 'yields-not-found' });
  }
  const { grid, header } = sheet;
  checkUndamaged(grid, [header]);
  return readDatedSheet(grid, { header, date }, options, statesRateUnit);
}
