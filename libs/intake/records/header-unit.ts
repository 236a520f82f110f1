import { currencyOf } from '../values/numbers.ts';
import { keyOf, narrow } from '../values/text.ts';
import type { ColumnStyle, Field } from './fields.ts';

export type HeaderUnit = Pick<ColumnStyle, 'exponent' | 'currency'>;

const SCALES: [pattern: RegExp, exponent: number][] = [
  [/百万|(in )?millions?( of)?/i, 6],
  [/千万/, 7],
  [/億/, 8],
  [/万/, 4],
  [/千|(in )?thousands?( of)?|(1,?|')?000'?s?/i, 3],
];
const DATE_HINT = /^([ymd/.\-年月日]+|西暦|和暦)$/i;
const SCALE_WORDS = /単位 ?:? ?[千万百億]|(?<![\d,])[千万億](円|米?ドル)|thousands|millions|[($']000'?s?\b/i;

/** `保険金額(千円)` as its name and its remark. */
export function splitHeader(header: string): [name: string, remark?: string] {
  const match = /^([^([【]+)[([【]([^([【]*)[)\]】]$/.exec(narrow(header));
  return match ? [match[1] ?? '', match[2]?.trim()] : [header];
}

/** Undefined for a remark like "annual", which may make the column something else altogether. */
export function unitIn(remark: string, field: Field): HeaderUnit | undefined {
  if (field.suffixes.some((suffix) => keyOf(suffix) === keyOf(remark))) return {};
  if (field.kind === 'date') return DATE_HINT.test(remark) ? {} : undefined;
  if (field.kind !== 'decimal') return undefined;

  const unit = remark.replace(/^単位 ?:?/, '');
  const [pattern, exponent] = SCALES.find(([scale]) => scale.test(unit)) ?? [];
  const rest = (pattern ? unit.replace(pattern, '') : unit).replace(/^in |[ ,]/gi, '');
  const currency = currencyOf(rest);
  return currency || rest === '' ? { exponent, currency } : undefined;
}

export function statesScale(text: string): boolean {
  return SCALE_WORDS.test(narrow(text));
}
