import {
  type CalendarDate,
  type CalendarMonth,
  type DatedCurve,
  daysBetween,
  lastDayOf,
  monthOf,
} from '#actuarial';
import { type MarketKind, type Observation, marketItemId } from '#contracts';
import type { Sql } from '#platform';
import type { MarketKey, ProductScale } from '#rules';

const LAST_POSITION = 2 ** 31 - 1;

/** For each key, the latest figure of its series on or before its date. */
export async function findObservations(
  sql: Sql,
  keys: MarketKey[],
  lastPosition = LAST_POSITION,
): Promise<(Observation | undefined)[]> {
  const firstIds = keys.map(({ series }) => marketItemId({ series, date: '' }));
  // The subqueries hide the arrays' lengths, so that one prepared plan serves every call.
  const rows = await sql.$queryRaw<{ found: Observation | null }[]>`
    SELECT (SELECT content || jsonb_build_object('kind', kind, 'version', version) FROM catalogue_items
            WHERE kind = wanted_kind AND id BETWEEN first_id AND last_id AND position <= ${lastPosition}
            ORDER BY id DESC, version DESC LIMIT 1) AS found
    FROM unnest((SELECT ${keys.map(({ kind }) => kind)}::text[]), (SELECT ${firstIds}::text[]), (SELECT ${keys.map(marketItemId)}::text[]))
      WITH ORDINALITY AS wanted (wanted_kind, first_id, last_id, place)
    ORDER BY place`;
  return rows.map(({ found }) => found ?? undefined);
}

export async function findObservation(
  sql: Sql,
  kind: MarketKind,
  series: string,
  date: CalendarDate,
  lastPosition?: number,
): Promise<Observation | undefined> {
  return (await findObservations(sql, [{ kind, series, date }], lastPosition))[0];
}

/** Every day's curve of a series, as last corrected. */
export function yieldCurves(sql: Sql, series: string, lastPosition = LAST_POSITION): Promise<DatedCurve[]> {
  return sql.$queryRaw<DatedCurve[]>`
    SELECT DISTINCT ON (id) content ->> 'date' AS date, content -> 'points' AS points FROM catalogue_items
    WHERE kind = 'yield-curve' AND starts_with(id, ${marketItemId({ series, date: '' })}) AND position <= ${lastPosition}
    ORDER BY id, version DESC`;
}

/** Every product's dividend scales, as last corrected and in order of date. */
export async function dividendScales(sql: Sql, lastPosition: number): Promise<ProductScale[]> {
  const rows = await sql.$queryRaw<{ content: ProductScale }[]>`
    SELECT DISTINCT ON (id) content FROM catalogue_items WHERE kind = 'dividend-scale' AND position <= ${lastPosition}
    ORDER BY id, version DESC`;
  return rows.map(({ content }) => content);
}

/** Every day of a series that has one yield a day, such as a bond index. */
export async function yieldSeries(
  sql: Sql,
  series: string,
  lastPosition = LAST_POSITION,
): Promise<{ date: CalendarDate; rate: number }[]> {
  const days = await yieldCurves(sql, series, lastPosition);
  return days.flatMap(({ date, points: [only, another] }) =>
    only && !another ? [{ date, rate: only.rate }] : [],
  );
}

/** The last price in each month. A month that may not be over yet is left out. */
export async function monthEndPrices(
  sql: Sql,
  series: string,
): Promise<{ month: CalendarMonth; price: number }[]> {
  const days = await sql.$queryRaw<{ date: CalendarDate; price: string }[]>`
    SELECT DISTINCT ON (left(id, -3)) content ->> 'date' AS date, content ->> 'price' AS price FROM catalogue_items
    WHERE kind = 'unit-price' AND starts_with(id, ${marketItemId({ series, date: '' })})
    ORDER BY left(id, -3), id DESC, version DESC`;
  return days
    .filter(({ date }, index) => index < days.length - 1 || daysBetween(date, lastDayOf(monthOf(date))) <= 3)
    .map(({ date, price }) => ({ month: monthOf(date), price: Number(price) }));
}
