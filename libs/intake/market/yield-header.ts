import { type Place, excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { keyOf } from '../values/text.ts';
import { tenorMonthsOf } from './tenors.ts';

export const DATE_HEADERS = ['date', 'observation date', 'as of', 'as of date', '基準日', '日付', '年月日'];

interface Tenor {
  index: number;
  header: string;
  months: number;
}

export interface YieldHeader {
  row: GridRow;
  dateIndex: number;
  tenors: Tenor[];
  unused: string[];
}

const dateIndexIn = (row: GridRow): number =>
  textsOf(row).findIndex((text) => DATE_HEADERS.map(keyOf).includes(keyOf(text)));

/** The row that heads a column of dates. A title like "Date: 1 April" gives way to a row that has tenors too. */
export function headerRowIn(rows: GridRow[]): GridRow | undefined {
  const dated = rows.filter((row) => dateIndexIn(row) >= 0);
  return dated.find((row) => textsOf(row).some(tenorMonthsOf)) ?? dated.at(-1);
}

export function noHeader(source: Place, rows: GridRow[]): Error {
  const damaged = rows.slice(0, 5).find((row) => textsOf(row).join().includes('\uFFFD'));
  if (damaged) return refusal(place(source, damaged.number), { code: 'header-damaged' });
  return refusal(source, { code: 'yields-not-found' });
}

export function yieldHeader({ source }: Grid, row: GridRow, tenorMonths: number | undefined): YieldHeader {
  const where = place(source, row.number);
  const dateIndex = dateIndexIn(row);
  const others = row.cells
    .map((cell, index) => ({ index, header: textOf(cell) }))
    .filter(({ index, header }) => header && index !== dateIndex);
  const names = others.map(({ header }) => header);
  if (names.join().includes('\uFFFD')) throw refusal(where, { code: 'header-damaged' });

  const tenors = others.flatMap((column) => {
    const months = tenorMonthsOf(column.header) ?? (others.length === 1 ? tenorMonths : undefined);
    return months === undefined ? [] : [{ ...column, months }];
  });
  if (tenors.length === 0) throw refusal(where, { code: 'tenor-not-found', headers: quoteAll(names) });
  if (tenorMonths !== undefined && tenors.some(({ months }) => months !== tenorMonths))
    throw refusal(where, { code: 'tenor-option-conflicts' });

  tenors.sort((a, b) => a.months - b.months);
  const doubled = tenors.find(({ months }, at) => months === tenors[at - 1]?.months);
  if (doubled) throw refusal(where, { code: 'tenor-repeated', header: excerpt(doubled.header) });
  return {
    row,
    dateIndex,
    tenors,
    unused: names.filter((name) => !tenors.some(({ header }) => header === name)),
  };
}
