import type { Wording } from '../wording.ts';

export const RULES_MESSAGES = {
  'allowed-status': {
    en: 'The policy\'s status is {status}, and "{change}" needs {allowed:or}.',
    ja: '契約状態が「{status:term}」のため、「{change:term}」は取り扱えません。取り扱えるのは{allowed:term:or}の契約です。',
  },
  'allowed-status.ended': {
    en: 'The policy\'s status is {status} since {endedOn}, and "{change}" needs {allowed:or}.',
    ja: '契約状態が {endedOn} から「{status:term}」のため、「{change:term}」は取り扱えません。取り扱えるのは{allowed:term:or}の契約です。',
  },
  'allowed-status.sale': {
    en: "The policy's status is {status}.",
    ja: '契約状態が「{status:term}」のため売却できません。',
  },
  'allowed-status.schedule': {
    en: "A lapsed policy's value does not change.",
    ja: '失効した契約の解約返戻金は変動しません。',
  },
  'administered-here': {
    en: 'The policy is mirrored from another system, so only an extract can change it.',
    ja: '他のシステムで管理している契約のため、ここでは変更できません。抽出ファイルの取込で更新してください。',
  },
  'administered-here.lapsed': {
    en: 'The policy has lapsed in the system that administers it, which holds its value.',
    ja: 'この契約は管理元のシステムで失効しており、返戻金もそちらで管理されています。',
  },
  transitions: {
    en: 'A policy cannot go from {from} to {to}.',
    ja: '契約状態を「{from:term}」から「{to:term}」には変更できません。',
  },
  'traditional-only': {
    en: '"{id}" is an annuity with an account, and this needs traditional insurance.',
    ja: '「{id}」は積立金のある年金のため、取り扱えません。',
  },
  'account-only': {
    en: '"{id}" is traditional insurance, and this needs an annuity with an account.',
    ja: '「{id}」は伝統的な保険です。積立金のある年金契約でのみ取り扱えます。',
  },
  'annuity-offered': {
    en: 'The product "{id}" offers no annuity.',
    ja: '商品「{id}」には年金支払の取扱いがありません。',
  },
  'not-yet-issued': {
    en: 'The policy was not issued until {issueDate}.',
    ja: '契約日（{issueDate}）より前の日付です。',
  },
  'cover-ended': {
    en: 'The cover ends on {endDate}, and the record shows no renewal or claim.',
    ja: '保険期間は {endDate} に終了しますが、更新や支払の記録がありません。',
  },
  'policy-currency': {
    en: 'The policy is in {currency}, but its product is in {productCurrency}.',
    ja: '契約の通貨は {currency} ですが、商品の通貨は {productCurrency} です。',
  },
  'parties-needed': {
    en: 'Name a new owner, a new beneficiary, or both.',
    ja: '新しい契約者か受取人、またはその両方を指定してください。',
  },
  'reduce-or-withdraw': {
    en: 'Give reduceTo or withdraw, not both.',
    ja: '減額（reduceTo）と一部引出（withdraw）は同時に指定できません。',
  },

  'age-needed': {
    en: "Give the insured's date of birth or age at issue.",
    ja: '被保険者の生年月日か契約年齢を入力してください。',
  },
  'born-after-issue': {
    en: 'The date of birth {birthDate} is after the issue date {issueDate}.',
    ja: '生年月日（{birthDate}）が契約日（{issueDate}）より後です。',
  },
  'age-contradicts-birth': {
    en: 'Born on {birthDate}, the insured was {age} ({ageBasis}) at issue, not {issueAge}.',
    ja: '生年月日が {birthDate} の場合、契約年齢は {issueAge} 歳ではなく {age} 歳（{ageBasis:term}）です。',
  },
  'single-premium-over-years': {
    en: 'A single premium cannot be paid over {payingYears} years.',
    ja: '一時払に払込期間（{payingYears} 年）は指定できません。',
  },
  'premium-mode-not-sold': {
    en: 'The product "{id}" takes {premiumModes} premiums, not {premiumMode}.',
    ja: '商品「{id}」の払込方法は{premiumModes:term}です。{premiumMode:term}は取り扱えません。',
  },
  'premium-rounds-to-zero': {
    en: 'The sum assured is so small that the premium rounds to 0.',
    ja: '保険金額が小さすぎるため、保険料が 0 になります。',
  },
  'outside-product-limits': {
    en: '{field} is {value}, and the product "{id}" needs {bounds:and}.',
    ja: '{field:term}が {value} です。商品「{id}」では {bounds:and}にしてください。',
  },
  'limit.at-least': { en: 'at least {min}', ja: '{min} 以上' },
  'limit.at-most': { en: 'at most {max}', ja: '{max} 以下' },

  'premiums-remain': { en: 'Every premium has been paid.', ja: '保険料はすべて払込済みです。' },
  'premiums-remain.whole-sum': {
    en: 'Every premium has been paid, so the whole sum stays in force.',
    ja: '保険料はすべて払込済みのため、保険金額の全額がそのまま有効です。',
  },
  'suspense-held': { en: 'Nothing is held in suspense.', ja: '返金できる仮受金がありません。' },
  'reinstatement-period': {
    en: 'The policy could be reinstated only before {closes}.',
    ja: '復活できるのは {closes} の前日までです。',
  },
  'arrears-paid': {
    en: 'Reinstating takes {needed}: the premiums in arrears, and any debt above the loan limit.',
    ja: '復活には {needed} が必要です。未払込保険料と、貸付限度額を超える貸付金の合計です。',
  },
  'no-value-product': {
    en: 'The product "{id}" has no cash value, so it offers no loan, paid-up or extended term.',
    ja: '商品「{id}」には解約返戻金がないため、契約者貸付、払済保険、延長定期保険の取扱いはありません。',
  },
  'loans-offered': {
    en: 'The product "{id}" offers no loans.',
    ja: '商品「{id}」には契約者貸付の取扱いがありません。',
  },
  'loan-limit': {
    en: 'At most {available} can be borrowed on {date}.',
    ja: '貸付限度額を超えています。{date} に貸付できるのは {available} までです。',
  },
  'loan-without-rate': {
    en: 'The policy has a loan, but its product "{id}" has no loan rate.',
    ja: '契約に貸付がありますが、商品「{id}」に貸付利率がありません。',
  },
  'debt-owed': { en: 'The debt on {date} is {debt}.', ja: '{date} 時点の貸付元利金は {debt} です。' },
  'same-currency': {
    en: 'The policy is in {currency}, and "{id}" is in {productCurrency}.',
    ja: '契約の通貨は {currency} ですが、「{id}」の通貨は {productCurrency} です。',
  },
  'value-remains.conversion': {
    en: "The policy's value of {value} is less than the single premium of {premium}.",
    ja: '転換価格 {value} が一時払保険料 {premium} に足りません。',
  },

  reversible: {
    en: 'Version {version} is not a transaction that still stands.',
    ja: 'バージョン {version} は、現在有効な取引ではないため取り消せません。',
  },
  'reversible.not-requested': {
    en: 'Version {version} ({type}) was not a change that someone asked for.',
    ja: 'バージョン {version}（{type:term}）は請求による異動ではないため取り消せません。',
  },
  'cash-accounted-for': {
    en: 'Version {version} moved money. Set cash to "stands" if it really moved, and so must be refunded or recovered, or "void" if it never did.',
    ja: 'バージョン {version} には入出金があります。実際に入出金があり返金や回収が必要なら cash に「stands」を、入出金がなかったなら「void」を指定してください。',
  },
  'within-history': {
    en: 'The policy has been administered here only since {since}.',
    ja: 'この契約の管理を始めた {since} より前の日付は指定できません。',
  },

  'sale-pending.change': {
    en: 'The policy is being sold, and until that is final "{change}" must wait.',
    ja: '売却手続中のため、確定するまで「{change:term}」は取り扱えません。',
  },
  'sale-pending.maturity': {
    en: 'The policy is being sold, and until that is final it cannot mature.',
    ja: '売却手続中のため、確定するまで満期の処理はできません。',
  },
  'sale-pending.resale': {
    en: 'The policy is being sold, and until that is final it cannot be sold again.',
    ja: '売却手続中のため、確定するまで再度の売却はできません。',
  },
  'sale-stands': {
    en: 'Only a death, a premium or a correction can be put before a sale, or reversed across one.',
    ja: '売却より前の日付で登録や取消ができるのは、死亡、保険料の入金、契約内容の訂正だけです。',
  },
  'sale-known': {
    en: 'The policy is not held for sale {saleId}.',
    ja: 'この契約は売却 {saleId} の手続中ではありません。',
  },
  'death-rescinds': {
    en: 'The insured died on {diedOn}, which rescinds the sale.',
    ja: '被保険者が {diedOn} に死亡したため、売却は撤回されます。',
  },
  'insurance-in-force': {
    en: 'Only life insurance that is in force can be sold.',
    ja: '売却できるのは有効な生命保険契約だけです。',
  },
  'listing-changed.status': {
    en: 'Its status is now {status}.',
    ja: '現在の契約状態は「{status:term}」です。',
  },
  'listing-changed.terms': { en: 'Its {field:words} has changed.', ja: '{field:term}が変わっています。' },

  'market.yield-curve': { en: 'yield curve', ja: 'イールドカーブ' },
  'market.unit-price': { en: 'unit price', ja: '基準価額' },
  'market-data-missing': {
    en: 'There is no {kind} "{series}" for {wanted} or before.',
    ja: '{wanted} 以前の{kind}「{series}」が登録されていません。',
  },
  'market-data-missing.tenor': {
    en: 'The yield curve "{series}" of {date} does not reach {months} months.',
    ja: '{date} のイールドカーブ「{series}」に {months} か月の金利がありません。',
  },
  'market-data-stale': {
    en: 'The {kind} "{series}" is needed for {wanted}, and the latest is of {latest}: more than {maxAgeDays} days before.',
    ja: '{wanted} の{kind}「{series}」が必要ですが、最新は {latest} のもので、{maxAgeDays} 日を超えて古くなっています。',
  },
  'market-data-corrected': {
    en: 'The {kind} "{series}" of {date} was corrected after the quote. Quote again.',
    ja: '見積り後に {date} の{kind}「{series}」が訂正されました。見積り直してください。',
  },

  'issued-after-extract': {
    en: '{issueDate} is after the date of the extract, {asAt}.',
    ja: '{issueDate} は抽出基準日（{asAt}）より後です。',
  },
  'not-an-anniversary': {
    en: '{renewedOn} is not a policy anniversary by {asAt}.',
    ja: '{renewedOn} は {asAt} までの契約応当日ではありません。',
  },
  'end-date-misplaced': {
    en: 'An end date needs a status that has ended, and must lie between {issueDate} and {asAt}.',
    ja: '消滅日は消滅した契約にだけ、{issueDate} から {asAt} までの日付で指定してください。',
  },
  'cover-ran-out': {
    en: "The cover ran to {endDate}. Give the policy's status since, or the date on which it was renewed.",
    ja: '保険期間は {endDate} に終了しています。その後の契約状態か更新日を指定してください。',
  },
  'row-currency': {
    en: "The row is in {rowCurrency}, but the policy's product is in {currency}.",
    ja: 'この行の通貨は {rowCurrency} ですが、商品の通貨は {currency} です。',
  },
  'row-loan-without-rate': {
    en: 'The product "{id}" has no loan rate for such a policy.',
    ja: '商品「{id}」には、この契約に適用できる貸付利率がありません。',
  },
  'needed.premium-mode': {
    en: 'There is no premium mode. Add the column, or give a default.',
    ja: '払込方法がありません。列を追加するか、既定値を指定してください。',
  },
  'needed.lapse-date': {
    en: 'A lapsed policy needs the date of its lapse to be administered here.',
    ja: '失効した契約を移管するには失効日が必要です。',
  },
  'needed.lapse-cause': {
    en: 'A lapsed policy needs the date that it was paid to, or its loan.',
    ja: '失効した契約には、次回払込期日か貸付残高が必要です。',
  },

  'basis-without-rule': {
    en: 'The basis "{basis}" has no rule for the product "{product}" issued on {issued}.',
    ja: '評価基礎「{basis}」に、契約日 {issued} の商品「{product}」に適用するルールがありません。',
  },
  'rule-without-interest': {
    en: 'Rule {rule} has no interest rate.',
    ja: 'ルール {rule} に予定利率がありません。',
  },
  'carvm-on-insurance': {
    en: 'Rule {rule} is CARVM, which is for annuities. Limit it with products.',
    ja: 'ルール {rule} は年金用の CARVM です。products で対象の商品を限定してください。',
  },
  'outlived-valuation-table': {
    en: 'The insured has outlived the valuation table.',
    ja: '被保険者の年齢が評価用の生命表の最終年齢を超えています。',
  },
} as const satisfies Record<string, Wording>;
