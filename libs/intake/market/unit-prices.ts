import type { CalendarDate } from '#actuarial';
import { InputError, type Message } from '#errors';
import { type InputFile, type ReadOptions, checkSize } from '../files/input-file.ts';
import { type Place, excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { LIMITS } from '../limits.ts';
import { field } from '../records/fields.ts';
import type { Mapping } from '../records/mapping.ts';
import { openRecords } from '../records/open-records.ts';
import { describeFault } from '../records/row-reader.ts';
import { DATE_HEADERS } from './yield-header.ts';

export interface UnitPriceOptions extends ReadOptions, Pick<Mapping, 'columns'> {
  /** Names the fund of a single fund's download, or picks one out of several. */
  fund?: string | undefined;
}

export interface UnitPrice {
  fund: string;
  date: CalendarDate;
  price: string;
}

const FIELDS = {
  date: field.date({ headers: [...DATE_HEADERS, 'price date', 'nav date'], required: true }),
  fund: field.text({
    headers: [
      'fund code',
      'fund id',
      'fund name',
      'ticker',
      'symbol',
      'ファンド',
      'ファンド名',
      'ファンドコード',
      '特別勘定',
      '特別勘定名',
    ],
  }),
  price: field.decimal({
    headers: [
      'unit price',
      'unit value',
      'nav',
      'nav per share',
      'net asset value',
      'close',
      'close/last',
      '基準価額',
      '基準価格',
      'ユニットプライス',
      'ユニット価格',
      '終値',
    ],
    required: true,
  }),
};

/** In date order. */
export async function readUnitPrices(
  file: InputFile,
  options: UnitPriceOptions = {},
): Promise<{ prices: UnitPrice[]; warnings: Message[] }> {
  await checkSize(file, LIMITS.tableFileBytes);
  const reader = await openRecords(file, FIELDS, options);
  const { columns } = reader.layout;
  if (!columns.fund && !options.fund) throw refusal(file.name, { code: 'fund-column-missing' });

  const prices: UnitPrice[] = [];
  const warnings: Message[] = [];
  const rowsByKey = new Map<string, number>();
  for await (const batch of reader.batches())
    for (const row of batch) {
      if (row.kind === 'ignored') continue;
      if (row.kind === 'bad') {
        const [fault] = row.faults;
        // Downloads list market holidays with no price.
        const isHoliday =
          row.faults.length === 1 && fault?.field === 'price' && fault.message.code === 'cell-required';
        if (fault && !isHoliday) throw new InputError(describeFault(file.name, row.row, fault));
        warnings.push({ code: 'price-row-left-out', row: row.row });
        continue;
      }
      const { date, price, fund = columns.fund ? undefined : options.fund } = row.values;
      const where = (column?: string): Place => place(file.name, row.row, column);
      if (!fund) throw refusal(where(columns.fund), { code: 'cell-required' });
      if (Number(price) <= 0) throw refusal(where(columns.price), { code: 'price-not-positive', price });
      const earlier = rowsByKey.get(date + fund);
      if (earlier)
        throw refusal(where(), { code: 'price-repeated', fund: excerpt(fund), date, row: earlier });
      rowsByKey.set(date + fund, row.row);
      prices.push({ fund, date, price });
    }
  if (prices.length === 0) throw refusal(file.name, { code: 'prices-not-found' });

  prices.sort((a, b) => (a.date + a.fund < b.date + b.fund ? -1 : 1));
  return options.fund ? onlyFund(file, prices, warnings, options.fund) : { prices, warnings };
}

function onlyFund(
  file: InputFile,
  prices: UnitPrice[],
  warnings: Message[],
  fund: string,
): { prices: UnitPrice[]; warnings: Message[] } {
  const funds = [...new Set(prices.map((price) => price.fund))];
  if (funds.includes(fund)) return { prices: prices.filter((price) => price.fund === fund), warnings };
  if (funds.length > 1)
    throw refusal(file.name, { code: 'fund-not-in-file', fund: excerpt(fund), funds: quoteAll(funds) });
  return {
    prices: prices.map((price) => ({ ...price, fund })),
    warnings: [...warnings, { code: 'prices-taken-for-fund', funds: quoteAll(funds), fund: excerpt(fund) }],
  };
}
