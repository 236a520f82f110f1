import type { Wording } from '../wording.ts';

export const CORRECTIONS_MESSAGES = {
  'nothing-to-alter': {
    en: "Give a premium mode, a premium term or a term of cover that differs from the policy's.",
    ja: '現在の契約と異なる払込方法、払込期間、保険期間のいずれかを指定してください。',
  },
  'alterable.single-premium': {
    en: 'A policy cannot be altered to or from a single premium. Convert it instead.',
    ja: '一時払への変更と一時払からの変更はできません。転換をご利用ください。',
  },
  'alterable.term-over': {
    en: 'That term would have ended on {endDate}.',
    ja: 'その保険期間は {endDate} に終了しています。',
  },
  'nothing-to-correct': {
    en: 'Give the issue data that was wrong, or another version of the product.',
    ja: '誤っていた契約内容か、商品の別のバージョンを指定してください。',
  },
  correctable: {
    en: 'The policy came from another system with values that rest on {fields}. Hoken cannot work them out again.',
    ja: '移管元のシステムで{fields:term}をもとに計算された値があるため、ここでは訂正できません。',
  },
  'cancellation-period': {
    en: 'The last day to cancel for {reason} was {lastDay}.',
    ja: '{reason:term}による取消ができるのは {lastDay} までです。',
  },
  'premiums-before-unused': {
    en: 'This policy was issued here, so its ledger has all its premiums. Leave premiumsBefore out.',
    ja: 'この契約の保険料はすべて記録されています。premiumsBefore の指定を外してください。',
  },
  'premiums-before-needed': {
    en: "This policy's terms do not show what it paid before it came here. Give premiumsBefore.",
    ja: '移管前に払い込まれた保険料を契約内容から求められません。premiumsBefore を指定してください。',
  },
  'not-in-future.start': {
    en: 'A {change} cannot have a future date.',
    ja: '{change:term}に将来の日付は指定できません。',
  },
  'amount-owed.refund': { en: 'The refund that is due is {balance}.', ja: '未払の返金額は {balance} です。' },
  'amount-owed.recovery': {
    en: 'The amount to recover is {balance}.',
    ja: '回収すべき金額は {balance} です。',
  },
  'payment-owed-back': {
    en: 'Recorded. The policy is {status}, and {refund} is owed back to the customer.',
    ja: '入金を記録しました。契約状態は「{status:term}」で、{refund} はお客さまへの返金が必要です。',
  },
  'repricing-due': {
    en: 'Transactions up to {date} are being checked against the latest prices and rates.',
    ja: '{date} までの取引を、最新の基準価額と金利に照らして確認しています。',
  },
  'repricing-failed': {
    en: 'A new price or rate has come, and the policy could not be priced again on it. {reason}',
    ja: '新しい基準価額または金利で再計算できませんでした。{reason}',
  },
} as const satisfies Record<string, Wording>;
