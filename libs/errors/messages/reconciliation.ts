import type { Wording } from '../wording.ts';

export const RECONCILIATION_MESSAGES = {
  'reconciliation-not-found': { en: 'There is no reconciliation {id}.', ja: '照合 {id} は存在しません。' },
  'reconciliation-running': {
    en: 'The reconciliation has not completed yet.',
    ja: '照合はまだ完了していません。',
  },
  'old-figures-as-at': { en: 'The nearest are as at {date}.', ja: '最も近い基準日は {date} です。' },
  'likely-cause.rounding': { en: 'Rounding', ja: '端数処理' },
  'likely-cause.scale': { en: 'A power of ten, as from a wrong unit', ja: '桁（単位）の違い' },
  'likely-cause.premium-mode': {
    en: 'Another mode of payment, or a yearly total',
    ja: '払方の違い、または年換算',
  },
  'likely-cause.substandard': { en: 'Substandard terms are left out', ja: '特別条件の未反映' },
  'likely-cause.unearned-premium': {
    en: 'Unearned premium is in one and not the other',
    ja: '未経過保険料を含むかどうかの違い',
  },
  'likely-cause.cash-value-floor': {
    en: 'The reserve is not floored at the cash value',
    ja: '解約返戻金による下限の未適用',
  },
  'likely-cause.deficiency-reserve': {
    en: 'The deficiency reserve is left out',
    ja: '保険料不足準備金の未計上',
  },
  'likely-cause.deferred-premium': {
    en: 'The deferred premium is netted off, or is not in the floor',
    ja: '繰延・未収保険料の差引、または下限への不算入',
  },
  'likely-cause.surrender-charge': {
    en: 'The surrender charge or low-value share is not deducted',
    ja: '解約控除または低解約返戻金割合の未適用',
  },
  'likely-cause.loan': { en: 'The loan is netted off', ja: '貸付金の差引' },
  'likely-cause.riders': { en: 'Riders are in one and not the other', ja: '特約を含むかどうかの違い' },
  'likely-cause.dividends': {
    en: 'Dividends or additions are in one and not the other',
    ja: '配当金・買増保険を含むかどうかの違い',
  },
  'likely-cause.month': { en: "A month's duration", ja: '経過月数の1か月のずれ' },
  'likely-cause.anniversary': {
    en: 'The value at the last or the next anniversary',
    ja: '直前または次回の契約応当日の値',
  },
  'likely-cause.year': { en: "A year's duration", ja: '経過年数の1年のずれ' },
  'likely-cause.sex': { en: 'The other sex', ja: '性別の違い' },
  'likely-cause.age': { en: 'A year of age', ja: '契約年齢の1歳のずれ' },
  'likely-cause.old-is-zero': { en: 'The old figure is zero', ja: '旧システムの値がゼロ' },
  'likely-cause.unexplained': { en: 'Unexplained', ja: '原因不明' },
  'not-compared.no-figures': {
    en: 'No old figures that can be compared',
    ja: '比較できる旧システムの値がない',
  },
  'not-compared.other-date': { en: 'Old figures only for another day', ja: '旧システムの値の基準日が異なる' },
  'not-compared.exception': { en: 'Hoken could not work out its figures', ja: 'Hoken で計算できなかった' },
  'not-compared.not-valued': { en: 'Only the old system has it in force', ja: '旧システムでのみ有効' },
  'not-compared.cover-without-figures': {
    en: "A cover lacks a figure that the policy's others have",
    ja: '一部の保障にだけ旧システムの値がない',
  },
} as const satisfies Record<string, Wording>;
