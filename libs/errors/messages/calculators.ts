import type { Wording } from '../wording.ts';

export const CALCULATORS_MESSAGES = {
  'account-values-miscounted': {
    en: 'Expected {count} account values: at issue, and at each anniversary since.',
    ja: '積立金は、契約時とその後の各契約応当日の{count}件を指定してください。',
  },
  'scenario-length-wrong': {
    en: 'Every scenario needs the same number of months, and at least {needed}. This has {months}.',
    ja: 'シナリオの月数はすべて同じで、{needed}か月以上必要です。このシナリオは{months}か月です。',
  },
  'too-many-policy-scenarios': {
    en: 'This is too much work for a calculator. Use fewer scenarios or policies, or start a capital run.',
    ja: '計算ツールで扱うには規模が大きすぎます。シナリオか契約を減らすか、必要資本の計算を開始してください。',
  },
  'no-variable-annuities': {
    en: 'There is no variable annuity in {currency}.',
    ja: '{currency} 建ての変額年金はありません。',
  },
  'calibration-points-missed': {
    en: 'Calibration points that the equity scenarios miss: {missed}.',
    ja: '株式シナリオが満たさないキャリブレーションの検証点が{missed}個あります。',
  },
  'calibration-incomplete': {
    en: 'Calibration needs ten years of the class "equity", so it is not complete.',
    ja: 'キャリブレーションには資産クラス「equity」の10年分が必要なため、検証は完了していません。',
  },
  'few-scenarios': {
    en: 'With under 1,000 scenarios, check that more would give the same result.',
    ja: 'シナリオが1,000本未満です。本数を増やしても結果が変わらないことを確認してください。',
  },
  'no-claims-to-rate': {
    en: 'No cell has a claim, so there is nothing to rate on.',
    ja: 'どのセルにも支払がないため、料率を計算できません。',
  },
  'cell-levels-miscounted': {
    en: 'Cell {cell} needs one level for each of {factors}.',
    ja: '{cell}番目のセルには、{factors} のそれぞれに水準を1つ指定してください。',
  },
  'claims-exceed-lives': {
    en: 'Cell {cell} has more claims than lives. Give counts, not costs.',
    ja: '{cell}番目のセルの支払件数が被保険者数を超えています。金額ではなく件数を指定してください。',
  },
  'negative-tariff-cost': {
    en: 'The cost for {levels} is negative. Try the multiplicative model.',
    ja: '{levels} のコストが負になります。乗法モデルをお試しください。',
  },
  'sensitivity-not-priced': {
    en: 'There is no price with {name} at {value}. {reason}',
    ja: '{name} が {value} のときの価格は計算できません。{reason}',
  },
  'multiplier-with-life-expectancies': {
    en: 'Give a multiplier or life expectancies, not both.',
    ja: '死亡率倍率と平均余命は、どちらか一方だけを指定してください。',
  },
  'age-below-issue-age': { en: 'The age is below the age at issue.', ja: '年齢が契約年齢を下回っています。' },
  'rating-default-rate-missing': {
    en: 'The rating {rating} has no default rate for {years} years.',
    ja: '格付 {rating} に{years}年の累積デフォルト率がありません。',
  },
  'spread-too-low': {
    en: 'Survival is likelier than default on any rating in the table, so this spread is too low.',
    ja: '生存確率が表のどの格付のデフォルト率よりも高いため、このスプレッドは低すぎます。',
  },
  'too-few-deaths': {
    en: 'There are too few deaths to know the rate within 30%: age {ages}.',
    ja: '死亡数が少なく、死亡率の誤差が30%を超えます（{ages}歳）。',
  },
  'graduated-rate-zero': {
    en: 'The rate is 0, so cover would be free: age {ages}.',
    ja: '死亡率が 0 のため、保険料が 0 になります（{ages}歳）。',
  },
  'graduated-rate-falls': {
    en: 'The rate is lower than a year younger: age {ages}.',
    ja: '死亡率が1歳下の年齢より低くなっています（{ages}歳）。',
  },
  'scenario-year-too-late': {
    en: "Expected a year before the cover's last, which is {termYears}.",
    ja: '最終保険年度（第{termYears}年度）より前の年度を指定してください。',
  },
  'no-irr': {
    en: 'There is no IRR: no rate makes the NPV 0.',
    ja: '正味現在価値を 0 にする利率がないため、内部収益率はありません。',
  },
  'irr-not-unique': {
    en: 'The IRR is not unique: the NPV is 0 at {rates:and}.',
    ja: '内部収益率が一意に定まりません。正味現在価値は {rates} で 0 になります。',
  },
  'warning-in-scenario': { en: 'Scenario "{name}". {warning}', ja: 'シナリオ「{name}」: {warning}' },
  'target-premium-rounds-to-zero': {
    en: 'The premium rounds to 0 {currency}. Price a larger sum.',
    ja: '保険料が端数処理で 0 {currency} になります。保険金額を大きくしてください。',
  },
} as const satisfies Record<string, Wording>;
