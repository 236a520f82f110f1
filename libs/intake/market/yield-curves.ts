import type { CalendarDate } from '#actuarial';
import type { Message } from '#errors';
import type { InputFile } from '../files/input-file.ts';
import { type Place, excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import type { GridRow } from '../grids/row.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { EXPONENTS, agreedExponent, fractionOf } from '../values/rate-unit.ts';
import {
  type DateCustom,
  type DatedSheet,
  type MarketOptions,
  dateReader,
  hasFigure,
  textAt,
} from './dated-sheet.ts';
import { isStatus, statusCheck } from './row-status.ts';
import { isFred, isTreasury } from './tenors.ts';
import { type PlacedSeries, seriesIn } from './yield-layouts.ts';
import { chooseCurve } from './yield-series.ts';
import { findYieldSheet } from './yield-sheet.ts';
import { statedUnit } from './yield-unit.ts';

export interface YieldOptions extends MarketOptions {
  unit?: 'rate' | 'percent' | undefined;
  /** The term of a single series whose header does not give it. */
  tenorMonths?: number | undefined;
}

export interface YieldCurve {
  date: CalendarDate;
  /** Shortest first, with rates as fractions, compounded as their publisher has them. */
  points: { months: number; rate: number }[];
}

/** No market that an insurer invests in pays more, so such a rate is in the wrong unit. */
const MAX_RATE = 0.5;

export async function readYieldCurves(
  file: InputFile,
  options: YieldOptions = {},
): Promise<{ curves: YieldCurve[]; warnings: Message[] }> {
  const sheet = await findYieldSheet(file, options);
  const { source } = sheet.grid;
  if (sheet.data.length === 0) throw refusal(source, { code: 'yields-not-found.below-header' });
  const where = place(source, sheet.header.number);
  const all = seriesIn(sheet);
  const taken = chooseCurve(where, all, options);

  const readDate = dateReader(sheet, options, dateCustom(sheet, taken));
  const dates = new Map<GridRow, CalendarDate>();
  const checkStatus = statusCheck(sheet, sheet.columns.filter(isStatus));
  const usualExponent = givesPercentages(sheet, taken) ? EXPONENTS.percent : undefined;
  const days = new Map<CalendarDate, YieldCurve>();
  for (const { column, rows, labels, months } of taken) {
    const exponent = agreedExponent(source, statedUnit(where, sheet, labels), options.unit) ?? usualExponent;
    const rowsByDate = new Map<CalendarDate, number>();
    for (const row of rows) {
      const date = dates.get(row) ?? readDate(row);
      dates.set(row, date);
      const earlier = rowsByDate.get(date);
      if (earlier)
        throw refusal(place(source, row.number), { code: 'yield-date-repeated', date, row: earlier });
      rowsByDate.set(date, row.number);
      const day = days.get(date) ?? { date, points: [] };
      days.set(date, day);
      const cell = row.cells[column.index] ?? '';
      if (!hasFigure(cell)) continue;
      checkStatus(row);
      day.points.push({ months, rate: rateOf(place(source, row.number, column.header), cell, exponent) });
    }
  }

  const curves = [...days.values()]
    .filter(({ points }) => points.length > 0)
    .sort((a, b) => (a.date < b.date ? -1 : 1));
  if (curves.length === 0) throw refusal(source, { code: 'yields-not-found.below-header' });
  const warnings = warningsOf(all, taken);
  if (days.size > curves.length)
    warnings.push({ code: 'yield-dates-left-out', count: days.size - curves.length });
  return { curves, warnings };
}

function warningsOf(all: PlacedSeries[], taken: PlacedSeries[]): Message[] {
  const left = all.filter((one) => !taken.some(({ labels }) => labels === one.labels));
  const hasNoTerm = ({ months, kind }: PlacedSeries): boolean => months === undefined && kind !== 'other';
  const [termless, others] = [left.filter(hasNoTerm), left.filter((one) => !hasNoTerm(one))];
  const warnings: Message[] = [];
  if (termless.length > 0)
    warnings.push({ code: 'yield-columns-left-out', headers: quoteAll(namesOf(termless)) });
  if (others.length > 0) warnings.push({ code: 'yield-series-left-out', names: quoteAll(namesOf(others)) });
  if (taken.some(({ kind }) => kind === 'real')) warnings.push({ code: 'yields-are-real' });
  if (taken.some(({ isContinuous }) => isContinuous)) warnings.push({ code: 'yields-are-continuous' });
  return warnings;
}

const namesOf = (series: PlacedSeries[]): string[] => series.map(({ name }) => name);

/** Publishers often state no unit. The Treasury's headers over nothing but tiny figures are someone's conversion. */
function givesPercentages({ date }: DatedSheet, taken: PlacedSeries[]): boolean {
  if (taken.every(({ publisher }) => publisher) || isFred(date.header, namesOf(taken))) return true;
  const hasLarge = ({ rows, column }: PlacedSeries): boolean =>
    rows.some((row) => Math.abs(parseFloat(textAt(row, column).replace(',', '.'))) >= 0.25);
  return isTreasury(namesOf(taken)) && taken.some(hasLarge);
}

/** The Treasury's archives write 12/29/23, and the Bank of England's downloads 29 Dec 23. */
function dateCustom({ grid }: DatedSheet, taken: PlacedSeries[]): DateCustom {
  if (taken.every(({ publisher }) => publisher === 'boe')) return { since: 1970 };
  if (!isTreasury(namesOf(taken))) return {};
  return { since: 1990, order: grid.origin.delimiter === ',' ? 'month-first' : undefined };
}

function rateOf(where: Place, cell: Cell, exponent: number | undefined): number {
  const rate = fractionOf(where, cell, exponent);
  if (Math.abs(rate) <= MAX_RATE) return rate;
  throw refusal(where, { code: 'yield-implausible', text: excerpt(textOf(cell)), percent: MAX_RATE * 100 });
}
