import { type SurrenderValue, isMarketFigure } from '#contracts';
import { type Language, type Message, sentence } from '#errors';

/** Puts in words what a quote's data says that it rests on, where that may not be current. */
export function withWarnings<Quote extends Pick<SurrenderValue, 'versions' | 'extract'>>(
  quote: Quote,
  language: Language,
): Quote & { warnings: string[] } {
  const { versions, extract } = quote;
  const warnings: Message[] = [];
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
