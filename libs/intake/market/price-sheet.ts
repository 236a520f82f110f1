import type { Message } from '#errors';
import type { InputFile } from '../files/input-file.ts';
import { excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { checkUndamaged } from '../grids/grid.ts';
import { severalSheetsFit } from '../grids/open-grids.ts';
import { type GridRow, columnLetters, textsOf } from '../grids/row.ts';
import { valuesIn } from '../records/header.ts';
import { type AmountUnit, amountUnitOf } from '../values/amount-unit.ts';
import { keyOf, narrow } from '../values/text.ts';
import {
  type Column,
  DATE_HEADERS,
  type DatedSheet,
  type MarketOptions,
  type SheetStart,
  columnsOf,
  filled,
  readDatedSheet,
  sheetStarts,
  textAt,
} from './dated-sheet.ts';
import { perInLabel, perInProse, withoutPer } from './quoted-per.ts';

export interface PriceColumn extends Column, AmountUnit {
  /** Its header, and what a row below that adds. */
  labels: string[];
  /** Where the header names the fund. */
  ticker?: string | undefined;
}

export interface PriceSheet extends DatedSheet {
  prices: PriceColumn[];
  fund: Column | undefined;
  others: Column[];
}

const keysOf = (...names: string[]): Set<string> => new Set(names.map(keyOf));

const DATES = keysOf(...DATE_HEADERS, 'price date', 'nav date', 'valuation date');
const FUNDS = keysOf(
  ...['fund', 'fund code', 'fund id', 'fund name', 'ticker', 'symbol'],
  ...['ファンド', 'ファンド名', 'ファンドコード', '特別勘定', '特別勘定名'],
);
const PRICES = keysOf(
  ...[
    'price',
    'unit price',
    'unit value',
    'auv',
    'accumulation unit value',
    'nav',
    'net asset value',
    'close',
    'close/last',
  ],
  ...['基準価額', '基準価格', 'ユニットプライス', 'ユニット価格', '価格', '終値'],
);
/** A price with its dividends put back is not one at which units change hands. */
const ADJUSTED = /^adj(usted)?close|再投資|調整後終値/;

const BRACKETED = /[([【]([^()[\]【】]*)[)\]】]/g;

const isDate = (header: string): boolean =>
  DATES.has(keyOf(narrow(header).replace(/[([【]([ymd/.\-年月日]+|西暦|和暦)[)\]】]$/i, '')));
/** A US variable annuity's fund, where no other column names one. */
const isSubaccount = (header: string): boolean => /^subaccount(code|id|name)?$/.test(keyOf(header));
const isFund = (header: string): boolean => FUNDS.has(keyOf(header));

/** Undefined for a remark such as 分配金再投資, which makes a column something else. */
function unitIn(remark: string): AmountUnit | undefined {
  const rest = withoutPer(remark).replace(/単位|[()[\]、・:/]|^[ ,]+|[ ,]+$/g, '');
  return rest.trim() === '' ? {} : amountUnitOf(rest);
}

/** Undefined for any header but a price's. */
function priceUnitOf(header: string): AmountUnit | undefined {
  const text = withoutPer(header);
  if (!PRICES.has(keyOf(text.replace(BRACKETED, '')))) return undefined;
  const units = [...text.matchAll(BRACKETED)].map(([, remark = '']) => unitIn(remark));
  return units.includes(undefined) ? undefined : (Object.assign({}, ...units) as AmountUnit);
}

interface Header extends SheetStart {
  header: GridRow;
  tickers?: string[];
}

/** A workbook merges a name over its columns. */
function spread(row: GridRow, width: number): string[] {
  const texts = textsOf(row);
  return Array.from({ length: width }, (_, at) => texts.slice(1, at + 1).findLast(Boolean) ?? '');
}

/** yfinance gives a row of fields and a row of tickers, in either order, and then "Date" by itself. */
function stackedHeader({ grid, rows }: SheetStart): Header | undefined {
  const at = rows.findIndex((row) => filled(row).length === 1 && isDate(textAt(row, { index: 0 })));
  const [first, second, last] = at < 2 ? [] : rows.slice(at - 2);
  if (!first || !second || !last) return undefined;
  const width = Math.max(first.cells.length, second.cells.length);
  const [upper, lower] = [spread(first, width), spread(second, width)];
  const [fields, tickers] = upper.some(priceUnitOf) ? [upper, lower] : [lower, upper];
  if (!fields.some(priceUnitOf)) return undefined;
  return { grid, rows, header: { ...last, cells: [...filled(last), ...fields.slice(1)] }, tickers };
}

function headerIn(start: SheetStart): Header | undefined {
  const header = start.rows.find((row) => textsOf(row).some(isDate) && textsOf(row).some(priceUnitOf));
  return header ? { ...start, header } : stackedHeader(start);
}

function noHeader(file: InputFile, starts: SheetStart[]): Error {
  for (const { grid, rows } of starts.slice(0, 1)) checkUndamaged(grid, rows.slice(0, 5));
  const hasName = (row: GridRow): boolean => textsOf(row).some((text) => isDate(text) || priceUnitOf(text));
  const start = starts.find(({ rows }) => rows.some(hasName)) ?? starts[0];
  const named = start?.rows.filter(hasName).sort((a, b) => filled(b).length - filled(a).length);
  const row = named?.[0] ?? start?.rows.find((one) => filled(one).length > 1) ?? start?.rows[0];
  if (!start || !row) return refusal(file.name, { code: 'file-empty' });
  if (!named?.[0] && valuesIn(row) > 0)
    return refusal(start.grid.source, { code: 'price-header-not-found.none' });
  const adjusted = filled(row).find((text) => ADJUSTED.test(keyOf(text)));
  return refusal(
    place(start.grid.source, row.number),
    adjusted && filled(row).some(isDate)
      ? { code: 'price-is-adjusted', header: excerpt(adjusted) }
      : { code: 'price-header-not-found', found: quoteAll(filled(row)) },
  );
}

function onlyOne({ grid, header }: Header, columns: Column[]): Column | undefined {
  if (columns.length < 2) return columns[0];
  const names = columns.map(({ header: text, index }): Message => ({
    code: 'column-at',
    header: excerpt(text),
    letters: columnLetters(index),
  }));
  throw refusal(place(grid.source, header.number), { code: 'market-columns-rival', columns: names });
}

/** A row below the header gives a price's unit or, as pandas writes it, its ticker. */
function priceColumn(sheet: DatedSheet, column: Column, ticker: string | undefined): PriceColumn {
  const [below = ''] = sheet.subheaders.map((row) => textAt(row, column));
  const unit = unitIn(below);
  if (!unit && !/^[A-Z\d^][A-Z\d.=-]*$/.test(below))
    throw refusal(place(sheet.grid.source, sheet.subheaders[0]?.number ?? 0, column.header), {
      code: 'cell-not-a-number',
      text: excerpt(below),
    });
  return {
    ...column,
    ...priceUnitOf(column.header),
    ...unit,
    labels: [column.header, below].filter((label) => perInLabel(label).length > 0),
    ticker: unit ? ticker : below,
  };
}

export async function findPriceSheet(file: InputFile, options: MarketOptions): Promise<PriceSheet> {
  const starts = await sheetStarts(file, options);
  const fitting = starts.flatMap((start) => headerIn(start) ?? []);
  if (fitting.length > 1)
    throw severalSheetsFit(
      file,
      fitting.map(({ grid }) => grid),
    );
  const [found] = fitting;
  if (!found) throw noHeader(file, starts);
  const columns = columnsOf(found.header, options);
  const headed = (test: (header: string) => unknown): Column[] =>
    columns.filter(({ header }) => test(header));
  const date = onlyOne(found, headed(isDate));
  const fund = onlyOne(found, headed(isFund)) ?? headed(isSubaccount)[0];
  if (!date || headed(priceUnitOf).length === 0)
    throw refusal(place(found.grid.source, found.header.number), {
      code: 'price-header-not-found',
      found: quoteAll(columns.map(({ header }) => header)),
    });

  const statesUnit = (text: string): boolean =>
    perInProse(text).length > 0 || /^\W*(単位|units?\b)/i.test(text);
  const sheet = await readDatedSheet(found.grid, { header: found.header, date }, options, statesUnit);
  const prices = headed(priceUnitOf).map((column) =>
    priceColumn(sheet, column, found.tickers?.[column.index]),
  );
  for (const { ticker } of prices)
    onlyOne(
      found,
      prices.filter((rival) => rival.ticker === ticker),
    );
  const used = [fund, ...prices].map((column) => column?.index);
  return { ...sheet, prices, fund, others: sheet.columns.filter(({ index }) => !used.includes(index)) };
}
