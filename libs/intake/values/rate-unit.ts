import { type Place, excerpt, refusal } from '../files/refusal.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { readRate, shift } from './numbers.ts';
import { narrow } from './text.ts';
import { Unreadable } from './unreadable.ts';

export type RateUnit = 'rate' | 'percent' | 'per-mille';

/** The power of ten that turns a unit into a fraction. */
export const EXPONENTS: Record<RateUnit, number> = { rate: 0, percent: -2, 'per-mille': -3 };

/** A % after a figure, as in "80% of the 2017 CSO", is part of a name. */
const STATEMENTS: [pattern: RegExp, exponent: number][] = [
  [/per[ _]?(100,?000|100k)|(10|十)万(人?対|人?[あ当]た?り)|対(10|十)万/i, -5],
  [/per[ _]?10,?000|[1一]万(人?対|人?[あ当]た?り)/i, -4],
  [
    /‰|per[ _-]?(mille?|thousand|1,?000)|1,?000 ?[*x×_]? ?q|[*x×/] ?1,?000(?!,?\d)|千分[率比]|パーミル|(千|1,?000)人?(対|[あ当]た?り)|対千/i,
    -3,
  ],
  [/(?<!\d ?)%|(?<!\d )per ?cent(ages?|s)?(?![a-z])|(?<![a-z])pct(?![a-z])|パーセント|百分率/i, -2],
  [/\(bps?\)|basis points/i, -4],
];

/** The exponent that the first of these headers and titles to state a unit gives. */
export function statedExponent(labels: string[]): number | undefined {
  return labels
    .map((label) => STATEMENTS.find(([pattern]) => pattern.test(narrow(label)))?.[1])
    .find(Boolean);
}

/** The unit from the file or the option, which may not disagree. */
export function agreedExponent(
  where: Place,
  stated: number | undefined,
  unit: RateUnit | undefined,
): number | undefined {
  if (!unit) return stated;
  if (stated === undefined || stated === EXPONENTS[unit]) return EXPONENTS[unit];
  throw refusal(where, { code: 'rate-unit-conflicts', per: 10 ** -stated, unit });
}

/** A rate as a fraction free of float noise. A cell's own % or ‰ outranks the exponent. */
export function fractionOf(where: Place, cell: Cell, exponent: number | undefined): number {
  const quantity = readRate(cell);
  if (quantity instanceof Unreadable || quantity.currency)
    throw refusal(where, { code: 'cell-not-a-rate', text: excerpt(textOf(cell)) });
  if (quantity.isShare) return Number(quantity.value);
  if (exponent === undefined)
    throw refusal(where, { code: 'rate-unit-ambiguous', text: excerpt(textOf(cell)) });
  return Number(shift(quantity.value, exponent));
}
