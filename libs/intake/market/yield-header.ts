import { DAMAGED_TEXT, option, place, quote, quoteAll, refusal } from '../files/refusal.ts';
import { textOf, textsOf, type GridRow } from '../grids/cell.ts';
import type { Grid } from '../grids/grid.ts';
import { keyOf } from '../values/text.ts';
import { tenorMonthsOf } from './tenors.ts';

export const DATE_HEADERS = ['date', 'observation date', 'as of', 'as of date', '基準日', '日付', '年月日'];

export interface Tenor {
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

export function noHeader(source: string, rows: GridRow[]): Error {
  const damaged = rows.slice(0, 5).find((row) => textsOf(row).join().includes('\uFFFD'));
  if (damaged) return refusal(place(source, damaged.number), `The header ${DAMAGED_TEXT}`);
  return refusal(
    source,
    'No yields were found. Head one column "Date" or "基準日", and the others like "3 Mo", "10Y" or "10年".',
  );
}

export function yieldHeader({ source }: Grid, row: GridRow, tenorMonths: number | undefined): YieldHeader {
  const where = place(source, row.number);
  const dateIndex = dateIndexIn(row);
  const others = row.cells
    .map((cell, index) => ({ index, header: textOf(cell) }))
    .filter(({ index, header }) => header && index !== dateIndex);
  const names = others.map(({ header }) => header);
  if (names.join().includes('\uFFFD')) throw refusal(where, `The header ${DAMAGED_TEXT}`);

  const tenors = others.flatMap((column) => {
    const months = tenorMonthsOf(column.header) ?? (others.length === 1 ? tenorMonths : undefined);
    return months === undefined ? [] : [{ ...column, months }];
  });
  if (tenors.length === 0)
    throw refusal(
      where,
      `No term can be told from ${quoteAll(names)}. Head each column like "10Y", or for a single series set ${option('tenorMonths')}.`,
    );
  if (tenorMonths !== undefined && tenors.some(({ months }) => months !== tenorMonths))
    throw refusal(where, `The headers give their own terms. Leave out ${option('tenorMonths')}.`);

  tenors.sort((a, b) => a.months - b.months);
  const doubled = tenors.find(({ months }, at) => months === tenors[at - 1]?.months);
  if (doubled) throw refusal(where, `${quote(doubled.header)} is the same term as another column. Keep one.`);
  return {
    row,
    dateIndex,
    tenors,
    unused: names.filter((name) => !tenors.some(({ header }) => header === name)),
  };
}
