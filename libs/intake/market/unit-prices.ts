import type { CalendarDate } from '#actuarial';
import { InputError } from '#errors';
import { type InputFile, type ReadOptions, checkSize } from '../files/input-file.ts';
import { option, place, quote, quoteAll, refusal } from '../files/refusal.ts';
import { LIMITS } from '../limits.ts';
import { field } from '../records/fields.ts';
import type { Mapping } from '../records/mapping.ts';
import { openRecords } from '../records/open-records.ts';
import { REQUIRED, describeFault } from '../records/row-reader.ts';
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
): Promise<{ prices: UnitPrice[]; warnings: string[] }> {
  await checkSize(file, LIMITS.tableFileBytes);
  const reader = await openRecords(file, FIELDS, options);
  const { columns } = reader.layout;
  if (!columns.fund && !options.fund)
    throw refusal(file.name, `There is no column for the fund. Name the fund with ${option('fund')}.`);

  const prices: UnitPrice[] = [];
  const warnings: string[] = [];
  const rowsByKey = new Map<string, number>();
  for await (const batch of reader.batches())
    for (const row of batch) {
      if (row.kind === 'ignored') continue;
      if (row.kind === 'bad') {
        const [fault = { message: '' }, ...others] = row.faults;
        // Downloads list market holidays with no price.
        if (others.length > 0 || fault.field !== 'price' || fault.message !== REQUIRED)
          throw new InputError(describeFault(file.name, row.row, fault));
        warnings.push(`Row ${row.row} has no price and was left out.`);
        continue;
      }
      const { date, price, fund = columns.fund ? undefined : options.fund } = row.values;
      const where = (column?: string): string => place(file.name, row.row, column);
      if (!fund) throw refusal(where(columns.fund), REQUIRED);
      if (Number(price) <= 0)
        throw refusal(where(columns.price), `A price must be above zero, not ${price}. Correct it.`);
      const earlier = rowsByKey.get(date + fund);
      if (earlier)
        throw refusal(
          where(),
          `${quote(fund)} already has a price for ${date}, in row ${earlier}. Keep one.`,
        );
      rowsByKey.set(date + fund, row.row);
      prices.push({ fund, date, price });
    }
  if (prices.length === 0)
    throw refusal(file.name, 'There are no prices below the header. Download the file again.');

  prices.sort((a, b) => (a.date + a.fund < b.date + b.fund ? -1 : 1));
  return options.fund ? onlyFund(file, prices, warnings, options.fund) : { prices, warnings };
}

function onlyFund(
  file: InputFile,
  prices: UnitPrice[],
  warnings: string[],
  fund: string,
): { prices: UnitPrice[]; warnings: string[] } {
  const funds = [...new Set(prices.map((price) => price.fund))];
  if (funds.includes(fund)) return { prices: prices.filter((price) => price.fund === fund), warnings };
  if (funds.length > 1)
    throw refusal(
      file.name,
      `There is no fund ${quote(fund)}. Set ${option('fund')} to one of ${quoteAll(funds)}.`,
    );
  return {
    prices: prices.map((price) => ({ ...price, fund })),
    warnings: [...warnings, `The prices of ${quoteAll(funds)} are taken as those of ${quote(fund)}.`],
  };
}
