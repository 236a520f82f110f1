import type { Wording } from '../wording.ts';

export const US_RESERVES_MESSAGES = {
  'crvm-on-annuity': {
    en: 'Rule {rule} is CRVM, which is for life insurance. Limit it with products, and give annuities a carvm rule.',
    ja: 'ルール {rule} は生命保険用の CRVM です。products で対象の商品を限定し、年金には carvm のルールを設けてください。',
  },
  'field-of-other-method.crvm': {
    en: 'lifeRate and reserveTiming are for the crvm method, which takes no zillmer or paidUpMaintenance.',
    ja: 'lifeRate と reserveTiming は crvm 方式用の項目です。crvm 方式では zillmer と paidUpMaintenance は指定できません。',
  },
  'expected-interest-or-life-rate': {
    en: 'Give either interest or lifeRate.',
    ja: 'interest と lifeRate のどちらか一方を指定してください。',
  },
  'expected-rising-guarantees': {
    en: 'Each upToYears must be above the one before, and only the last weight must have none.',
    ja: 'upToYears は昇順に指定し、最後の加重係数だけは upToYears を省略してください。',
  },
  'expected-rate-for-each-weight': {
    en: 'Give each year once, with one rate for each of the weights.',
    ja: '各年を1回ずつ、加重係数と同じ個数の利率とともに指定してください。',
  },
  'basis-without-life-rate': {
    en: 'The basis {basis} has no rule that takes its lifeRate from the series "{series}" for issues of {year}.',
    ja: '計算基礎 {basis} には、{year}年の契約の lifeRate を系列「{series}」から求めるルールがありません。',
  },
  'adequacy-on-what-if': {
    en: 'This capital run projected a what-if, into which nothing can be booked. Run it on the standing valuation.',
    ja: 'この資本計算は感応度分析の評価に基づくため、計上できません。その月の通常の評価で計算し直してください。',
  },
  'adequacy-after-approval': {
    en: '{month} is approved on this basis, in valuation {id}. Book the top-up from a capital run of a later month.',
    ja: 'この計算基礎では、{month} が評価 {id} で承認済みです。追加責任準備金は、それより後の月の資本計算から計上してください。',
  },
  'adequacy-already-booked': {
    en: 'The top-up of capital run {id} is already booked into valuation {valuation}.',
    ja: '資本計算 {id} の追加責任準備金は、評価 {valuation} に計上済みです。',
  },
  'four-eyes.adequacy': {
    en: '{user} booked a top-up into this valuation, so someone else must approve it.',
    ja: 'この評価には {user} が追加責任準備金を計上したため、別の担当者が承認する必要があります。',
  },
  'review.crvm-strain': {
    en: 'Strain: it is not worked out under CRVM.',
    ja: '新契約時の積増負担: CRVM では計算しません。',
  },
} as const satisfies Record<string, Wording>;
