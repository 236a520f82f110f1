import { narrow } from '../values/text.ts';

const MONTHS_IN: [unit: RegExp, months: number][] = [
  [/^(y|yrs?|years?|年[物債]?)$/i, 12],
  [/^(m|mos?|months?|[かヶヵカケ]?月物?)$/i, 1],
];

/** FRED's Treasury constant maturities: DGS10, DGS3MO, GS1M, and DFII10 for inflation-indexed ones. */
const FRED_TREASURY = /^(?:[DW]?GS|[DW]?FII)(\d\d?)(MO?|YR)?$/i;
const FRED_OTHER = /^([DW]?(AAA|BAA)|IRLTLT\w+|BAML\w+EY|HQMCB\w+)$/i;

/** The term that a header such as `10年`, `3 Mo`, `5Y (%)` or `DGS10` names. */
export function tenorMonthsOf(header: string): number | undefined {
  const text = narrow(header.slice(0, 80))
    .replace(/\(.*\)|%$/, '')
    .trim();
  const [, count, shortUnit] = FRED_TREASURY.exec(text) ?? [];
  if (count) return Number(count) * (/^m/i.test(shortUnit ?? '') ? 1 : 12);

  const [, size, unit = ''] =
    /^(\d{1,3}(?:[.,]\d\d?)?)[-_ ]*(\D+?)(?:[-_ ]*(?:rate|yield|pct|percent|(?:国債)?(?:利回り?|金利)))?$/i.exec(
      text,
    ) ?? [];
  const months = MONTHS_IN.find(([pattern]) => pattern.test(unit))?.[1];
  return (size && months && Math.round(Number(size.replace(',', '.')) * months * 100) / 100) || undefined;
}

/** FRED gives every interest rate in percent. */
export function isFred(dateHeader: string, headers: string[]): boolean {
  return (
    /^observation.?date$/i.test(dateHeader) ||
    headers.every((header) => FRED_TREASURY.test(header) || FRED_OTHER.test(header))
  );
}

/** The Treasury's own spelling, over a whole curve. */
export function isTreasury(headers: string[]): boolean {
  return headers.length >= 5 && headers.every((header) => /^[\d.]+[ _]*(mo|month|yr)$/i.test(header));
}
