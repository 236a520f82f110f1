import type { RatesByAge } from '#actuarial';
import { type Place, excerpt, refusal } from '../files/refusal.ts';

/** "With selection factors" and "before improvement" describe death rates. */
export const isQualified = (title: string): boolean =>
  /\b(no|with|without|before|after|including|using|applied|projected)\b|適用|反映|乗じ/i.test(title);

export const namesFactors = (title: string): boolean =>
  /\b(factors|ratios|multipliers)\b|\b(adjustment|loading|reduction) factor\b(?! ?[\d:=o])|係数|死亡指数/i.test(
    title,
  ) && !isQualified(title);

/** The Human Mortality Database heads its files of mx "Death rates (period 1x1)". */
export const namesCentralRates = (title: string): boolean =>
  /death rates \((period|cohort) \d|central (death |mortality )?rates|中央死亡率/i.test(title) &&
  !/probabilit|\bq/i.test(title);

export const notDeathRates = (where: Place, text: string): Error =>
  refusal(where, { code: 'table-of-factors', text: excerpt(text) });

/** No group of lives loses a fifth of its number in every year of middle age. A table of factors does not say so much. */
export function checkNotFactors(where: Place, { startAge, rates }: RatesByAge): void {
  const early = rates.slice(0, Math.max(0, 61 - startAge));
  if (early.length >= 10 && early.every((rate) => rate > 0.2))
    throw refusal(where, { code: 'table-like-factors' });
}
