import { keyOf } from './text.ts';

export type TermUnit = 'years' | 'months' | 'age' | 'life' | 'single';

/** A period of cover or of premiums. One for life, or of a single premium, has no count. */
export interface Term {
  count?: number | undefined;
  /** As the cell itself gives it. */
  unit?: TermUnit | undefined;
  /** As its column's header gives it. `either` is a header like 保険期間(年/歳). */
  usualUnit?: TermUnit | 'either' | undefined;
}

/** By `keyOf`. Paying for the whole of the cover (全期払) counts as `life`. */
export const TERM_UNITS: Record<TermUnit, string[]> = {
  years: [
    ...['年', '年間', '年数', '年満了', '年満期', '年満', '年払済', '年払込', '年定期'],
    ...['y', 'yr', 'yrs', 'year', 'years', 'pay', 'yearterm', 'duration'],
  ],
  months: ['月', '月数', 'か月', 'ヶ月', 'ヵ月', 'カ月', 'mo', 'mos', 'mth', 'mths', 'month', 'months'],
  age: [
    ...['歳', '才'].flatMap((age) =>
      ['', '満了', '満期', '満', '払済', '払済み', '払', '払込', '払込満了', 'まで', '迄'].map(
        (end) => age + end,
      ),
    ),
    ...[
      '年齢',
      '満了年齢',
      '満期年齢',
      'age',
      'toage',
      'untilage',
      'to',
      'payto',
      'paytoage',
      'paidupat',
      'paidupatage',
      'attainedage',
      'yearsold',
    ],
  ],
  life: [
    ...['終身', '終身払', '終身払込', '一生涯', '全期', '全期払', '全期間'],
    ...['life', 'forlife', 'wholelife', 'wholeoflife', 'lifetime', 'lifepay', 'wl', 'fullterm'],
  ],
  single: ['一時払', '一時払い', 'single', 'singlepay', 'singlepremium'],
};

const UNITS_BY_WORD = new Map(
  Object.entries(TERM_UNITS).flatMap(([unit, words]) =>
    words.map((word) => [word, unit as TermUnit] as const),
  ),
);

export const termUnitOf = (words: string): TermUnit | undefined => UNITS_BY_WORD.get(keyOf(words));

/** 20, 20年, 60歳払済, to age 65, 20-pay, 終身 and the like. */
export function readTerm(text: string): Term | undefined {
  if (/^\d{1,4}(\.0+)?$/.test(text)) return { count: parseInt(text) };
  const [, before = '', digits, after = ''] =
    /^([^\d.-]*)(\d{0,4})(\D*)$/.exec(keyOf(text.slice(0, 80))) ?? [];
  if (digits === undefined || /\d\D+\d/.test(text)) return undefined;
  const count = digits === '' ? undefined : Number(digits);
  if (before + after === '') return count === undefined ? undefined : { count };
  // "To 65 years" and 満65歳 are ages.
  const unit = UNITS_BY_WORD.get(
    UNITS_BY_WORD.get(before) === 'age' && /^years?$/.test(after)
      ? before
      : before.replace(/^満$/, '') + after,
  );
  if (!unit || (unit === 'life' || unit === 'single') !== (count === undefined)) return undefined;
  return { count, unit };
}
