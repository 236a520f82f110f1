import { type CalendarDate, addDays, daysBetween, monthOf } from '#actuarial';
import type { AccountProduct, MarketKind, Observation } from '#contracts';
import { type Message, Refusal } from '#errors';

/** Names the latest figure of a series on or before a date. */
export type MarketKey = Pick<Observation, 'kind' | 'series' | 'date'>;

export interface MarketView {
  /** The latest figure of a series on or before `date`. */
  observe(kind: MarketKind, series: string, date: CalendarDate): Observation | undefined;
}

type MarketTerms = Pick<AccountProduct, 'marketData'>;

const nameOf = (kind: MarketKind): Message => ({ code: `market.${kind}` });

/** The day whose rates and prices a product uses on `date`. */
export function marketDay({ marketData: { day } }: MarketTerms, date: CalendarDate): CalendarDate {
  return day === 'same-day' ? date : addDays(day === 'previous-day' ? date : `${monthOf(date)}-01`, -1);
}

/** The figure that a product uses on `date`. One that is older than the product allows is refused. */
export function observed<Kind extends MarketKind>(
  market: MarketView,
  kind: Kind,
  series: string,
  terms: MarketTerms,
  date: CalendarDate,
): Extract<Observation, { kind: Kind }> {
  const wanted = marketDay(terms, date);
  const { maxAgeDays } = terms.marketData;
  const seen = market.observe(kind, series, wanted);
  if (!seen) throw new Refusal({ code: 'market-data-missing', kind: nameOf(kind), series, wanted });
  if (seen.date !== wanted && daysBetween(seen.date, wanted) > maxAgeDays)
    throw new Refusal({
      code: 'market-data-stale',
      kind: nameOf(kind),
      series,
      wanted,
      latest: seen.date,
      maxAgeDays,
    });
  return seen as Extract<Observation, { kind: Kind }>;
}

/** A quote does not bind on a figure that has since been corrected. Each of `used` is also the `Need` for this. */
export function refuseIfCorrected(market: MarketView, used: Observation[] = []): void {
  for (const { kind, series, date, version } of used) {
    const latest = market.observe(kind, series, date);
    if (latest?.date === date && latest.version > version)
      throw new Refusal({ code: 'market-data-corrected', kind: nameOf(kind), series, date });
  }
}
