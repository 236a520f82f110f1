import type { CalendarDate } from '#actuarial';
import { type SurrenderValue, isInForce, isMarketFigure } from '#contracts';
import { type Language, type Message, sentence } from '#errors';
import { dividendDue } from '../lifecycle/dividends.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** Puts in words what a quote's data says that it rests on, where that may not be current. */
export function withWarnings<Quote extends Pick<SurrenderValue, 'versions' | 'extract'>>(
  quote: Quote,
  language: Language,
  others: Message[] = [],
): Quote & { warnings: string[] } {
  const { versions, extract } = quote;
  const warnings = [...others];
  if (extract?.old)
    warnings.push({ code: 'quote-on-old-extract', asAt: extract.asAt, days: extract.ageDays });
  for (const { kind, series, date, wantedDate } of versions.market?.filter(isMarketFigure) ?? [])
    if (wantedDate !== undefined)
      warnings.push({
        code: 'quote-on-earlier-figure',
        kind: { code: `market.${kind}` },
        series,
        date,
        wantedDate,
      });
  return { ...quote, warnings: warnings.map((warning) => sentence(warning, language)) };
}

/** `since` is the date of the policy's latest version. */
export function dividendsToCome(policy: PolicyOnDate, since: CalendarDate): Message[] {
  const { administration, status } = policy.state;
  const due =
    administration === 'administered' && isInForce(status) ? dividendDue(policy.on(since)) : undefined;
  return due && due.date <= policy.date ? [{ code: 'quote-before-dividend', date: due.date }] : [];
}
