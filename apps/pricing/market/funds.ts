import type { CalendarDate } from '#actuarial';
import { identifier, marketItemId } from '#contracts';
import { InputError, type Message } from '#errors';
import type { UnitPrice } from '#intake';
import type { Sql } from '#platform';
import type { StoredPrice } from './price-scale.ts';

/** A fund that a product offers, in that product's currency, or one that only has prices. */
interface KnownFund {
  id: string;
  currency: string | null;
}

/** Those of products first. */
export function knownFunds(sql: Sql): Promise<KnownFund[]> {
  // An item's id is "series:date", and ";" sorts next after ":". So each step skips a whole series.
  return sql.$queryRaw`
    WITH RECURSIVE priced (id) AS (
      SELECT split_part(min(id), ':', 1) FROM catalogue_items WHERE kind = 'unit-price'
      UNION ALL
      SELECT (SELECT split_part(min(item.id), ':', 1) FROM catalogue_items item WHERE kind = 'unit-price' AND item.id > priced.id || ';')
      FROM priced WHERE id IS NOT NULL)
    SELECT fund ->> 'id' AS id, content ->> 'currency' AS currency
    FROM catalogue_items, jsonb_array_elements(content -> 'funds') AS fund WHERE kind = 'product'
    UNION SELECT id, NULL FROM priced WHERE id IS NOT NULL
    ORDER BY currency NULLS LAST, id`;
}

/** A series from one day to another, with the nearest day on either side. By default, all of it. */
export async function storedPrices(
  sql: Sql,
  series: string,
  from: CalendarDate = '',
  to: CalendarDate = '9999',
): Promise<StoredPrice[]> {
  const [start, first, last, end] = ['', from, to, '9999'].map((date) => marketItemId({ series, date }));
  const rows = await sql.$queryRaw<{ content: StoredPrice }[]>`
    SELECT DISTINCT ON (id) content FROM catalogue_items
    WHERE kind = 'unit-price'
      AND id >= (SELECT coalesce(max(id), ${first}) FROM catalogue_items WHERE kind = 'unit-price' AND id > ${start} AND id < ${first})
      AND id <= (SELECT coalesce(min(id), ${last}) FROM catalogue_items WHERE kind = 'unit-price' AND id > ${last} AND id < ${end})
    ORDER BY id, version DESC`;
  return rows.map(({ content }) => content);
}

/** A file's prices by the id of their fund, which is spelt as products have it, or else as earlier prices do. */
export function byFund(
  fileName: string,
  prices: UnitPrice[],
  known: KnownFund[],
): { funds: Map<string, UnitPrice[]>; warnings: Message[] } {
  const refusal = (reason: Message): InputError =>
    new InputError({ code: 'fault-at', place: fileName, reason });
  const offered = known.filter(({ currency }) => currency !== null);
  const names = [...new Set(prices.map(({ fund }) => fund))];
  const warnings: Message[] = [];
  const idOf = (name: string): string => {
    if (!identifier.safeParse(name).success) throw refusal({ code: 'fund-name-not-an-id', fund: name });
    const spellings = [offered.map(({ id }) => id), known.map(({ id }) => id)].flatMap((ids) => [
      ...ids.filter((id) => id === name),
      ...ids,
    ]);
    const id = [...spellings, ...names].find((one) => one.toLowerCase() === name.toLowerCase()) ?? name;
    if (id !== name)
      warnings.push({ code: 'prices-taken-for-fund', funds: [{ code: 'quoted', text: name }], fund: id });
    return id;
  };
  const ids = new Map(names.map((name) => [name, idOf(name)]));
  const funds = new Map([...ids.values()].map((id): [string, UnitPrice[]] => [id, []]));
  for (const price of prices) funds.get(ids.get(price.fund) ?? '')?.push(price);

  for (const [fund, own] of funds) {
    const stated = own.find(({ currency }) => currency)?.currency;
    const currencies = offered.flatMap(({ id, currency }) => (id === fund && currency ? [currency] : []));
    if (stated && currencies.length > 0 && !currencies.includes(stated))
      throw refusal({ code: 'price-currency-not-offered', fund, stated, currencies });
  }
  return { funds, warnings };
}
