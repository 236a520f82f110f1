import { type Place, excerpt, refusal } from '../files/refusal.ts';
import { EXPONENTS, statedExponent } from '../values/rate-unit.ts';
import { narrow } from '../values/text.ts';
import { type DatedSheet, filled } from './dated-sheet.ts';

/** PCPA is SDMX's code for percent a year. */
function exponentIn(label: string): number | undefined {
  if (/^(PCPA|PC|PCT)$/.test(label)) return EXPONENTS.percent;
  if (/(^|\bin |: ?)(bps?|ベーシスポイント)\)?\.?$/i.test(narrow(label))) return -4;
  return statedExponent([label]);
}

/** A footer is prose, and counts only where it is about the figures' unit. */
export function statesRateUnit(text: string): boolean {
  return (
    exponentIn(text) !== undefined &&
    /unit|単位|表示|年率|\bin (per|%|b)|^\W*(per ?cent|%)|per (annum|year)/i.test(narrow(text)) &&
    !/change|spread|前日比/i.test(text)
  );
}

/** The unit that a series' own labels state, or else the sheet's name, titles and footers. */
export function statedUnit(where: Place, sheet: DatedSheet, labels: string[]): number | undefined {
  const asides = [
    sheet.grid.origin.sheet ?? '',
    ...[...sheet.above, ...sheet.subheaders].flatMap(filled),
    ...sheet.footers.map((row) => filled(row).join(' ')).filter(statesRateUnit),
  ];
  const [first, ...rest] =
    [labels, asides]
      .map((texts) => texts.filter((text) => exponentIn(text) !== undefined))
      .find((texts) => texts.length > 0) ?? [];
  if (first === undefined) return undefined;
  const other = rest.find((text) => exponentIn(text) !== exponentIn(first));
  if (other) throw refusal(where, { code: 'yield-units-differ', one: excerpt(first), other: excerpt(other) });
  return exponentIn(first);
}
