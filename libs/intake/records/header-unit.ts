import { amountUnitOf } from '../values/amount-unit.ts';
import { termUnitOf } from '../values/terms.ts';
import { keyOf, narrow } from '../values/text.ts';
import type { ColumnStyle, Field } from './fields.ts';

export type HeaderUnit = Pick<ColumnStyle, 'exponent' | 'currency' | 'termUnit'>;

const DATE_HINT = /^([gymdc/.\-年月日]+|西暦|和暦)$/i;
const IN_BRACKETS = /^([^([【]*)[([【]([^([【]*)[)\]】]$/;
const AT_THE_END =
  /^(.+?)(?:[ _,]+((?:in[ _])?(?:(?:usd|jpy|yen)[ _])?(?:thousands|millions|cents|000s?|k|usd|jpy|yen|months|years|age))|[ _]*([千百十万億]*円|[年月]数|年齢))$/i;

/** `保険金額(千円)` or `face_amount_thousands`, as its name and its remark. */
export function splitHeader(header: string): [name: string, remark?: string] {
  const text = narrow(header);
  const [, name, ...remarks] = IN_BRACKETS.exec(text) ?? AT_THE_END.exec(text.slice(0, 200)) ?? [];
  return name === undefined ? [header] : [name, remarks.join('').replaceAll('_', ' ').trim()];
}

/** Undefined for a remark like "annual", which may make the column something else altogether. */
export function unitIn(remark: string, field: Field): HeaderUnit | undefined {
  const words = remark.replace(/^単位 ?:? ?|^in /i, '');
  if (field.suffixes.some((suffix) => keyOf(suffix) === keyOf(words))) return {};
  if (field.kind === 'date') return DATE_HINT.test(words) ? {} : undefined;
  if (field.kind === 'decimal') return amountUnitOf(words);
  if (field.kind !== 'term') return undefined;
  const units = words.split(/[/・]| or |または/).map(termUnitOf);
  return units.includes(undefined) ? undefined : { termUnit: units.length > 1 ? 'either' : units[0] };
}
