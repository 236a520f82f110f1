import type { Wording } from '../wording.ts';

export const EXTRACTS_MESSAGES = {
  'quote-on-old-extract': {
    en: 'This rests on an extract as at {asAt}, {days} days earlier. Payments and changes since then are not counted.',
    ja: 'この試算は {days} 日前（基準日 {asAt}）の契約データに基づいています。その後の入金や異動は反映されていません。',
  },
  'quote-on-earlier-figure': {
    en: 'There was no {kind} "{series}" for {wantedDate}, so that of {date} stood in.',
    ja: '{wantedDate} の{kind}「{series}」が登録されていないため、{date} の値で計算しています。',
  },
  'policies-on-version': {
    en: 'The policies on {product} version {version}',
    ja: '{product} バージョン {version} の契約',
  },
  'same-product-version': {
    en: 'The policies are already on version {version}. Name another to move them to.',
    ja: '変更前と変更後がどちらもバージョン {version} です。別のバージョンを指定してください。',
  },
  'no-policy-on-version': {
    en: 'No policy is on {product} version {version}.',
    ja: '{product} バージョン {version} の契約はありません。',
  },
  'policy-not-movable': {
    en: 'Policy {policyNumber} cannot be moved. {reason}',
    ja: '契約 {policyNumber} は変更できません。{reason}',
  },
  'policy-moved': {
    en: 'Premium {premiumBefore} to {premium}, sum assured {sumBefore} to {sumAssured}. To refund: {refund} {currency}. To recover: {toRecover} {currency}.',
    ja: '保険料は {premiumBefore} から {premium}、保険金額は {sumBefore} から {sumAssured} になります。返金額は {refund} {currency}、追徴額は {toRecover} {currency} です。',
  },
  'policy-moved.mirrored': {
    en: 'Premium {premiumBefore} to {premium} {currency}. The policy is mirrored, so no money moves here.',
    ja: '保険料は {premiumBefore} から {premium} {currency} になります。他システムで管理している契約のため、精算は行いません。',
  },
  'transaction-dropped': {
    en: 'Version {version} ({type:term}) no longer applies. {reason}',
    ja: '第 {version} 版（{type:term}）は適用されなくなります。{reason}',
  },
  'version-left-earlier': {
    en: 'Not moved. It had version {version} until it renewed or converted on {date}, so check what it paid before then.',
    ja: '変更の対象外です。{date} に更新または転換するまでバージョン {version} でしたので、それ以前の保険料を確認してください。',
  },
} as const satisfies Record<string, Wording>;
