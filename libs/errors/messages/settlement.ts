import type { Wording } from '../wording.ts';

export const SETTLEMENT_MESSAGES = {
  'financed-waiting-period': {
    en: 'A policy that was financed to be sold cannot be sold before {until}.',
    ja: '売却を前提に保険料の融資を受けた契約は、{until} まで売却できません。',
  },
  'waiting-period.no-exceptions': {
    en: 'The policy cannot be sold before {until}. The exceptions are: none.',
    ja: 'この契約は {until} まで売却できません。例外は認められていません。',
  },
  'waiting-period': {
    en: 'The policy cannot be sold before {until}. The exceptions are: {exceptions}.',
    ja: 'この契約は {until} まで売却できません。例外となるのは {exceptions:term} の場合です。',
  },
  disclosures: {
    en: 'These disclosures to the seller are not recorded: {missing}.',
    ja: '売主への次の開示が記録されていません: {missing}。',
  },
  'banned-promises': {
    en: 'The listing may not say "{phrase}".',
    ja: '出品内容に「{phrase}」と記載することはできません。',
  },
  'anonymous-listing.insured-name': {
    en: "The listing and its id may not give the insured's name.",
    ja: '出品内容とその ID に被保険者の氏名を含めることはできません。',
  },
  'anonymous-listing.birth-date': {
    en: "The listing and its id may not give the insured's date of birth.",
    ja: '出品内容とその ID に被保険者の生年月日を含めることはできません。',
  },
  'anonymous-listing.owner': {
    en: "The listing and its id may not give the owner's name.",
    ja: '出品内容とその ID に契約者の氏名を含めることはできません。',
  },
  'anonymous-listing.beneficiary': {
    en: "The listing and its id may not give the beneficiary's name.",
    ja: '出品内容とその ID に受取人の氏名を含めることはできません。',
  },
  'anonymous-listing.policy-number': {
    en: 'The listing and its id may not give the policy number.',
    ja: '出品内容とその ID に証券番号を含めることはできません。',
  },
  licensed: {
    en: "{holder} has no current {kind}'s licence in {jurisdiction}.",
    ja: '{holder} は、{jurisdiction} で有効な{kind:term}の免許を持っていません。',
  },
  'beats-surrender': {
    en: 'The seller must get more than the surrender value, {surrenderValue}.',
    ja: '売主の受取額は、解約返戻金 {surrenderValue} を上回る必要があります。',
  },
  'statutory-minimum': {
    en: 'The seller must get at least the statutory minimum, {minimum}.',
    ja: '売主の受取額は、法定最低価格 {minimum} 以上である必要があります。',
  },
  'price-adds-up': {
    en: "The seller's price and the fees come to more than the investor's price.",
    ja: '売主の受取額と手数料の合計が、投資家価格を超えています。',
  },
  'fee-cap': {
    en: 'Fees may come to at most {most}.',
    ja: '手数料の合計は {most} までです。',
  },
  'jurisdiction-not-found': {
    en: 'There is no jurisdiction "{id}".',
    ja: '適用法域「{id}」は存在しません。',
  },
  'bidding-open': {
    en: 'The bidding has closed.',
    ja: '入札は締め切られました。',
  },
  'listing-not-found': {
    en: 'There is no listing {id} that you may see.',
    ja: '閲覧できる出品 {id} は存在しません。',
  },
  'bid-not-found': {
    en: 'You have no bid in {id}.',
    ja: '{id} への入札はありません。',
  },
  'no-arrears': {
    en: 'The premium due on {dueDate} must be paid before the policy is sold.',
    ja: '売却の前に、払込期日 {dueDate} の保険料を払い込む必要があります。',
  },
  'sale-pending.listing': {
    en: 'The policy is already being sold.',
    ja: 'この契約はすでに売却手続中です。',
  },
  'cover-remains': {
    en: 'The cover ends on {endDate}, too soon for a sale.',
    ja: '保障が {endDate} に終了するため、残存期間が短く売却できません。',
  },
  'sale-status': {
    en: 'The sale is {status}, so it cannot become {to}.',
    ja: 'この売却は「{status:term}」のため、「{to:term}」にはできません。',
  },
  'sale-not-found': {
    en: 'There is no sale {id}.',
    ja: '売却 {id} は存在しません。',
  },
  'sale-exists': {
    en: 'Policy {policyNumber} already has a sale under way, or the id {id} is taken.',
    ja: '契約 {policyNumber} はすでに売却手続中であるか、ID {id} がすでに使われています。',
  },
  'sale-ended.no-bid': {
    en: 'There was no bid.',
    ja: '入札がありませんでした。',
  },
  'in-time.decide': {
    en: 'The last day to decide was {dueOn}.',
    ja: '売却を決定できる期限は {dueOn} でした。',
  },
  'in-time.pay': {
    en: 'The last day to pay was {dueOn}.',
    ja: '代金を支払える期限は {dueOn} でした。',
  },
  'in-time.rescind': {
    en: 'The last day to rescind was {dueOn}.',
    ja: '売却を撤回できる期限は {dueOn} でした。',
  },
  'sale-ended.undecided': {
    en: 'The seller did not decide in time.',
    ja: '売主が期限までに決定しませんでした。',
  },
  'sale-ended.unpaid': {
    en: 'The price was not paid in time.',
    ja: '代金が期限までに支払われませんでした。',
  },
  'sale-ended.death': {
    en: 'The insured died on {diedOn}, before the sale was final.',
    ja: '売却が確定する前の {diedOn} に、被保険者が死亡しました。',
  },
  'best-bid': {
    en: 'Only the best bid can be accepted.',
    ja: '受諾できるのは最高額の入札だけです。',
  },
  'sale-ended.declined': {
    en: 'The seller declined.',
    ja: '売主が辞退しました。',
  },
  'sale-ended.rescinded': {
    en: 'The seller rescinded.',
    ja: '売主が撤回しました。',
  },
  'payment-date-out-of-range': {
    en: 'The date must lie between the award, {awardedOn}, and today.',
    ja: '日付は、落札日 {awardedOn} から本日までの範囲で指定してください。',
  },
  'policy-held': {
    en: 'You have sold this policy on.',
    ja: 'この契約はすでに転売されています。',
  },
  'contact-limit': {
    en: 'The insured may not be contacted again before {allowedOn}.',
    ja: '{allowedOn} までは、被保険者に再度連絡することはできません。',
  },
} as const satisfies Record<string, Wording>;
