import { excerpt, place, refusal } from '../files/refusal.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { keyOf } from '../values/text.ts';
import { type Column, type DatedSheet, filled, textAt } from './dated-sheet.ts';
import { isStatus } from './row-status.ts';
import { type Series, describeSeries } from './yield-series.ts';
import { isDateHeader } from './yield-sheet.ts';

/** A series, and where its figures are. */
export interface PlacedSeries extends Series {
  column: Column;
  rows: GridRow[];
  /** All that is said of it alone. */
  labels: string[];
}

const VALUE = /^(obsvalue|value|yield|rate|利回り|金利)(pct|percent|\(.*\)|%)?$/;
const KEY = /^(key|series(key|code|id)?)$/;
const TENOR = /^(tenor|maturity|term|年限|残存年数|残存期間)\(?(years?|months?|年|月)?\)?$/;
/** SDMX files that have no key have its parts. */
const KEY_PART = /^(instrumentfm|datatypefm)$/;
const TITLE = /^(title|description)$/;
const CURVE = /^(curve(id|name|type)?|type|country|currency|issuer|rating|種類|通貨)$/;
const UNIT = /^(units?|単位)$/;
const MULTIPLIER = /^unitmult/;

const matching = ({ columns }: DatedSheet, ...patterns: RegExp[]): Column[] =>
  patterns.flatMap((pattern) => columns.filter(({ header }) => pattern.test(keyOf(header))));

const distinct = (rows: GridRow[], columns: Column[]): string[] =>
  columns.flatMap((column) => [...new Set(rows.map((row) => textAt(row, column)))].filter(Boolean));

/** The sheet's name, and each row above the header that says just one thing. */
function titlesOf({ grid, above }: DatedSheet): string[] {
  const titles = above.flatMap((row) => {
    const [first = '', ...rest] = filled(row);
    return rest.every((text) => /^[(（]/.test(text)) ? [first] : [];
  });
  return [...titles, grid.origin.sheet ?? ''];
}

function checkMultipliers(sheet: DatedSheet, { column, rows }: PlacedSeries): void {
  const refuse = (row: GridRow, at: Column): Error =>
    refusal(place(sheet.grid.source, row.number, at.header), {
      code: 'yield-multiplied',
      text: excerpt(textAt(row, at)),
    });
  for (const row of sheet.above)
    if (keyOf(textAt(row, sheet.date)) === 'multiplier' && Number(textAt(row, column)) !== 1)
      throw refuse(row, column);
  for (const power of matching(sheet, MULTIPLIER))
    for (const row of rows) if (!/^(0?|units( \(0\))?)$/i.test(textAt(row, power))) throw refuse(row, power);
}

/** A column for each series. Its labels may be stacked, and one over a group of columns is written once. */
function sideBySide(sheet: DatedSheet): PlacedSeries[] {
  const { date, above, subheaders, data } = sheet;
  const stacked = above.filter((row) => /^(series description|.*:|)$/i.test(textAt(row, date)));
  const units = matching(sheet, UNIT);
  const asides = matching(sheet, UNIT, MULTIPLIER, /^obs(conf|com|prebreak)/);
  const titles = titlesOf(sheet);
  return sheet.columns
    .filter((column) => !isDateHeader(column.header) && !isStatus(column) && !asides.includes(column))
    .map((column) => {
      const over = stacked.flatMap(
        (row) =>
          textsOf(row)
            .slice(date.index + 1, column.index + 1)
            .findLast(Boolean) ?? [],
      );
      // The ECB's older downloads have the unit where the name would be.
      const names = /unit/i.test(date.header) ? [...over, column.header] : [column.header, ...over];
      const labels = [...names, ...distinct(subheaders, [column]), ...distinct(data, units)];
      return { ...describeSeries(labels, titles), column, rows: data, labels };
    });
}

/** A row for each date and series, as SDMX has it. */
function oneBelowAnother(sheet: DatedSheet, column: Column, keys: Column[]): PlacedSeries[] {
  const partOf = (row: GridRow, key: Column): string => {
    const text = textAt(row, key);
    const [, name = '', unit = name === '年限' || name === '残存年数' ? '年' : ''] =
      TENOR.exec(keyOf(key.header)) ?? [];
    return /^[\d.,]+$/.test(text) ? `${text}${unit}` : text;
  };
  const curveColumns = matching(sheet, CURVE);
  const groups = new Map<string, GridRow[]>();
  for (const row of sheet.data) {
    const parts = [...keys, ...curveColumns].map((key) => partOf(row, key)).join('\n');
    if (!groups.get(parts)?.push(row)) groups.set(parts, [row]);
  }
  if (groups.size > LIMITS.marketSeries)
    throw refusal(sheet.grid.source, { code: 'too-many-series', limit: LIMITS.marketSeries });
  const titles = titlesOf(sheet);
  return [...groups].map(([parts, rows]) => {
    const name = parts.split('\n').slice(0, keys.length).join('.');
    const labels = [name, ...distinct(rows, matching(sheet, TITLE, CURVE, UNIT)), column.header];
    const series = describeSeries(labels, titles);
    const curve = series.publisher ? '' : distinct(rows, curveColumns).join(' ');
    return { ...series, curve: curve || series.curve, column, rows, labels };
  });
}

export function seriesIn(sheet: DatedSheet): PlacedSeries[] {
  const [value, another] = matching(sheet, VALUE);
  const keys = [KEY, KEY_PART, TENOR].map((kind) => matching(sheet, kind)).find((some) => some.length > 0);
  const all = value && !another && keys ? oneBelowAnother(sheet, value, keys) : sideBySide(sheet);
  for (const series of all) if (series.kind !== 'other') checkMultipliers(sheet, series);
  return all;
}
