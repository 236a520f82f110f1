import type { CalendarDate } from '#actuarial';
import type { Message } from '#errors';
import type { InputFile } from '../files/input-file.ts';
import { excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import type { GridRow } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Reading, field } from '../records/fields.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import { keyOf } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';
import { type MarketOptions, dateReader, filled, hasFigure } from './dated-sheet.ts';
import { withoutFloat32Noise } from './float32.ts';
import { type PriceColumn, type PriceSheet, findPriceSheet } from './price-sheet.ts';
import { type PriceTerms, isTermsColumn, termsReader } from './price-terms.ts';
import { isStatus, statusCheck } from './row-status.ts';

export interface UnitPriceOptions extends MarketOptions {
  /** Names the fund of a single fund's download, or picks one out of several. */
  fund?: string | undefined;
  /** The number of units that each price is for. */
  per?: number | undefined;
}

export interface UnitPrice extends PriceTerms {
  fund: string;
  date: CalendarDate;
  /** As the file has it, for however many units. */
  price: string;
}

export interface UnitPrices {
  /** In date order. */
  prices: UnitPrice[];
  /** The prices are headed 基準価額, which by custom is for 10,000 units. */
  isJapaneseNav: boolean;
  warnings: Message[];
}

/** One cell that may hold a price. */
interface Slot {
  row: GridRow;
  column: PriceColumn;
  fund: string;
}

const MAX_ROW_WARNINGS = 20;
/** What publishers put beside a price, and says nothing of it. */
const COMPANIONS =
  /^(open|high|low|volume|adjclose|dividends|stocksplits|capitalgains|change)$|[始高安]値|出来高|調整後|前日比|純資産|分配金|決算|再投資/;

const [TEXT, DECIMAL] = [field.text(), field.decimal()];

export async function readUnitPrices(file: InputFile, options: UnitPriceOptions = {}): Promise<UnitPrices> {
  const sheet = await findPriceSheet(file, options);
  const { source } = sheet.grid;
  const all = slotsOf(sheet, options);
  const funds = [...new Set(all.map(({ fund }) => fund))];
  if (all.length === 0) throw refusal(file.name, { code: 'prices-not-found' });
  if (funds.length > LIMITS.marketSeries)
    throw refusal(source, { code: 'too-many-series', limit: LIMITS.marketSeries });
  const { slots, warnings } = chosen(file, all, funds, options);

  const dateOf = dateReader(sheet, options);
  const priceOf = priceReader(sheet, options);
  const termsOf = termsReader(sheet, funds, options.per);
  const checkStatus = statusCheck(sheet, sheet.others);
  const prices: UnitPrice[] = [];
  const gaps: Message[] = [];
  const rowsByKey = new Map<string, number>();
  const currencies = new Map<string, { currency: string; row: number }>();
  for (const slot of slots) {
    const { row, column } = slot;
    const [date, fund] = [dateOf(row), options.fund ?? slot.fund];
    // Downloads list market holidays with no price.
    if (!hasFigure(row.cells[column.index])) {
      gaps.push({ code: 'price-row-left-out', row: row.number, fund: excerpt(fund), date });
      continue;
    }
    checkStatus(row);
    const where = place(source, row.number);
    const key = date + fund.toLowerCase();
    const earlier = rowsByKey.get(key);
    if (earlier) throw refusal(where, { code: 'price-repeated', fund: excerpt(fund), date, row: earlier });
    rowsByKey.set(key, row.number);

    const { value: price, currency: marked } = priceOf(slot);
    const { per, currency = marked } = termsOf(row, column, slot.fund);
    for (const stated of [marked, currency].flatMap((one) => one ?? [])) {
      const first = currencies.get(fund) ?? { currency: stated, row: row.number };
      currencies.set(fund, first);
      if (stated !== first.currency)
        throw refusal(where, { code: 'price-currencies-differ', stated, ...first });
    }
    prices.push({ fund, date, price, per, currency });
  }
  if (prices.length === 0) throw refusal(file.name, { code: 'prices-not-found' });

  warnings.push(...gaps.slice(0, MAX_ROW_WARNINGS));
  if (gaps.length > MAX_ROW_WARNINGS)
    warnings.push({ code: 'price-row-left-out.more', count: gaps.length - MAX_ROW_WARNINGS });
  const unused = sheet.others
    .filter((column) => !isStatus(column) && !isTermsColumn(column) && !COMPANIONS.test(keyOf(column.header)))
    .map(({ header }) => header);
  if (unused.length > 0) warnings.push({ code: 'price-columns-unused', headers: quoteAll(unused) });
  return {
    prices: prices.sort((a, b) => (a.date + a.fund < b.date + b.fund ? -1 : 1)),
    isJapaneseNav: sheet.prices.some(({ header }) => /基準価[額格]/.test(keyOf(header))),
    warnings,
  };
}

function slotsOf({ grid, data, prices, fund: fundColumn }: PriceSheet, options: UnitPriceOptions): Slot[] {
  const fundIn = (row: GridRow, { ticker = options.fund }: PriceColumn): string => {
    if (!fundColumn) {
      if (ticker) return ticker;
      throw refusal(grid.source, { code: 'fund-column-missing' });
    }
    const cell = row.cells[fundColumn.index] ?? '';
    const name = TEXT.read(cell, {});
    const where = place(grid.source, row.number, fundColumn.header);
    if (name instanceof Unreadable) throw refusal(where, name.message);
    if (/^([-－―—–]|null|\\N)?$/i.test(name.value)) throw refusal(where, { code: 'cell-required' });
    return name.value;
  };
  return data.flatMap((row) => prices.map((column) => ({ row, column, fund: fundIn(row, column) })));
}

function chosen(
  file: InputFile,
  slots: Slot[],
  funds: string[],
  { series, fund }: UnitPriceOptions,
): { slots: Slot[]; warnings: Message[] } {
  const wanted = series ?? fund;
  if (wanted === undefined) return { slots, warnings: [] };
  const fold = (name: string): string => name.normalize('NFKC').toLowerCase();
  const named = slots.filter((slot) => fold(slot.fund) === fold(wanted));
  if (named.length > 0) return { slots: named, warnings: [] };
  const names = { fund: excerpt(wanted), funds: quoteAll(funds) };
  if (funds.length > 1 || series !== undefined)
    throw refusal(file.name, { code: 'fund-not-in-file', ...names });
  return { slots, warnings: [{ code: 'prices-taken-for-fund', ...names }] };
}

function priceReader(
  { grid, header, data, prices }: PriceSheet,
  options: UnitPriceOptions,
): (slot: Slot) => Reading<string> {
  const survey = new ColumnSurvey(grid.source, prices[0]?.header ?? '');
  for (const { number, cells } of data)
    for (const { index } of prices) survey.addNumber(number, cells[index] ?? '');
  const isJapanese = /[\p{sc=Han}\p{sc=Katakana}]/u.test(filled(header).join());
  const decimalMark =
    options.decimalMark ??
    survey.decimalMark(isJapanese ? 'point' : undefined, grid.origin.delimiter === ',');
  return ({ row, column: { index, header: name, exponent, currency } }) => {
    const reading = DECIMAL.read(row.cells[index] ?? '', { decimalMark, exponent, currency });
    const where = place(grid.source, row.number, name);
    if (reading instanceof Unreadable) throw refusal(where, reading.message);
    if (Number(reading.value) <= 0)
      throw refusal(where, { code: 'price-not-positive', price: reading.value });
    return { ...reading, value: withoutFloat32Noise(reading.value) };
  };
}
