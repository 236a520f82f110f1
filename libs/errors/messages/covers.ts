import type { Wording } from '../wording.ts';

export const COVERS_MESSAGES = {
  'product-changes-kind': {
    en: 'Every version of "{id}" must be {plan} in {currency}. Give this product another id.',
    ja: '「{id}」のバージョンはすべて {currency} 建ての{plan:term}でなければなりません。この商品には別の ID を付けてください。',
  },
  'unknown-rate-class': {
    en: 'The product "{id}" has no rate class "{name}". It has {choices}.',
    ja: '商品「{id}」に料率区分「{name}」はありません（選べるもの: {choices}）。',
  },
  'unknown-channel': {
    en: 'The product "{id}" has no channel "{name}". It has {choices}.',
    ja: '商品「{id}」に販売チャネル「{name}」はありません（選べるもの: {choices}）。',
  },
  'no-variants': { en: 'none', ja: 'なし' },
  'variants-dropped': {
    en: 'Policies renew on to this version, so it must keep {dropped}.',
    ja: '既契約がこのバージョンに更新されるため、{dropped} は削除できません。',
  },
  'bonus-on-renewable': {
    en: 'A renewable product cannot have bonuses.',
    ja: '更新型の商品に増額保険金は設定できません。',
  },
  'bonus-not-for-plan': {
    en: 'The {plan} plan cannot have bonuses.',
    ja: '{plan:term}に増額保険金は設定できません。',
  },
  'renewal-not-for-plan': {
    en: 'Only term insurance, and medical cover with a term, can be renewed.',
    ja: '更新を設定できるのは定期保険と有期の医療保険だけです。',
  },
  'extended-term-not-for-plan': {
    en: 'The {plan} plan has no extended term.',
    ja: '{plan:term}に延長定期保険の取扱いはありません。',
  },
  'reduced-benefit-not-for-plan': {
    en: 'The {plan} plan has no death benefit to reduce. Give it a rating or an extra premium.',
    ja: '{plan:term}には削減する死亡保険金がありません。死亡指数か特別保険料率を指定してください。',
  },
  'extra-on-single-premium': {
    en: 'A single premium cannot have a yearly extra premium. Give it a rating.',
    ja: '一時払には年ごとの特別保険料を付けられません。死亡指数を指定してください。',
  },
  'expected-multiplier': {
    en: '"{text}" cannot be read. Write each figure like 0.5 or 50%, and put ; between policy years.',
    ja: '「{text}」を読み取れません。0.5 や 50% のように入力し、保険年度の間は ; で区切ってください。',
  },
  'expected-rating': {
    en: '{text} is not a rating from 1 to 20. Write it like 1.5 or 150%.',
    ja: '{text} は 1 から 20 までの倍率ではありません。1.5 や 150% のように入力してください。',
  },
  'sale-not-for-plan': {
    en: 'The {plan} plan has no death benefit, so it cannot be sold.',
    ja: '{plan:term}には死亡保険金がないため、売却できません。',
  },
  'single-premium-not-for-product': {
    en: 'A low-value or renewable product cannot take a single premium.',
    ja: '低解約返戻金型や更新型の商品では一時払を取り扱えません。',
  },
  'single-premium-on-low-value': {
    en: 'A low-value product cannot take a single premium.',
    ja: '低解約返戻金型の商品では一時払を取り扱えません。',
  },
  'loans-without-value': {
    en: 'A product with no cash value cannot offer loans.',
    ja: '解約返戻金のない商品では契約者貸付を取り扱えません。',
  },
  'no-renewal-guarantee': {
    en: 'The product "{id}" offers no renewal guarantee.',
    ja: '商品「{id}」には更新保証の取扱いがありません。',
  },
  'premium-mode-not-rated': {
    en: 'The product takes {premiumModes} premiums.',
    ja: 'この商品の払込方法は{premiumModes:term}です。',
  },
  'sum-is-lower': {
    en: 'The new sum must be below {sumAssured}.',
    ja: '減額後の保険金額は {sumAssured} より小さくしてください。',
  },
  'sum-remains': {
    en: 'The new sum is so small that its premium rounds to 0.',
    ja: '減額後の保険金額が小さすぎるため、保険料が 0 になります。',
  },
  'value-remains.paid-up': {
    en: 'The cash value less debt is too little to buy any paid-up sum.',
    ja: '貸付を差し引いた解約返戻金が少なく、払済保険に変更できません。',
  },
  'value-remains.no-benefit': {
    en: 'Extended term covers the death benefit less the debt, and the debt of {debt} leaves none. Repay some of it first.',
    ja: '延長定期保険の保険金額は死亡保険金から貸付を差し引いた額ですが、貸付 {debt} を差し引くと残りません。先に一部を返済してください。',
  },
  'value-remains.extended-term': {
    en: 'The cash value less debt is too little to buy a day of cover.',
    ja: '貸付を差し引いた解約返戻金が少なく、延長定期保険に変更できません。',
  },
  'not-a-due-date': {
    en: '{paidToDate} is not a day on which a {premiumMode} premium falls due or the last one runs out. The nearest is {nearest}.',
    ja: '{paidToDate} は{premiumMode:term}の払込期日でも払込満了日でもありません。最も近いのは {nearest} です。',
  },
  'extended-past-end': {
    en: '{endsOn} is after the original end, {endDate}.',
    ja: '{endsOn} は元の保険期間の満了日（{endDate}）より後です。',
  },
  'premium-needed': {
    en: 'A policy that pays premiums needs one above 0.',
    ja: '保険料払込中の契約には、0 より大きい保険料が必要です。',
  },
  'needed.extended-term': {
    en: 'This is needed for extended term.',
    ja: '延長定期保険ではこの項目が必要です。',
  },
  'projection.premiums-paid': {
    en: 'On the day before each anniversary, if every premium is paid and no loan is repaid. Suspense is left out.',
    ja: '各契約応当日の前日の金額です。保険料はすべて払い込まれ、貸付の返済はないものとします。仮受金は含みません。',
  },

  'annuity-premium-mode': {
    en: 'An annuity takes a single premium.',
    ja: '年金の払込方法は一時払だけです。',
  },
  'annuity-variants': {
    en: 'An annuity has no rate class, channel or renewal guarantee.',
    ja: '年金には料率区分、販売チャネル、更新保証を指定できません。',
  },
  'annuity-term-needed': {
    en: 'An annuity needs a term in years.',
    ja: '年金には据置期間（年数）が必要です。',
  },
  'annuity-without-term': { en: 'The annuity has no term.', ja: 'この年金契約には据置期間がありません。' },
  'status-not-for-account': {
    en: 'An annuity with an account cannot be {status}.',
    ja: '積立金のある年金契約を「{status:term}」にはできません。',
  },
  'account-remains': {
    en: 'A withdrawal must leave part of the account value, {accountValue}.',
    ja: '一部引出では、積立金 {accountValue} の一部を残す必要があります。',
  },

  'curve-needed': {
    en: 'An adjustment, a resetting rate or a rate set by the market needs a curve.',
    ja: '市場価格調整、利率更改、市場金利による積立利率には、イールドカーブ（curve）の指定が必要です。',
  },
  'annuity-without-deposit': {
    en: 'The fixed annuity has no deposit.',
    ja: 'この定額年金には積立金がありません。',
  },
  'credited-rate-out-of-range': {
    en: "The curve and the product's spread give a credited rate of {rate}, and a policy can hold at most 0.4. Correct one of them.",
    ja: 'イールドカーブと商品のスプレッドから求めた積立利率が {rate} となり、契約の上限 0.4 を超えています。いずれかを修正してください。',
  },
  'rate-declared': {
    en: 'The credited rate is known only until {rateUntil}.',
    ja: '積立利率は {rateUntil} までしか定められていません。',
  },
  'funds-offered': { en: 'The product "{id}" has no funds.', ja: '商品「{id}」にはファンドがありません。' },
  'needed.fixed-annuity': {
    en: 'This is needed for a fixed annuity.',
    ja: '定額年金ではこの項目が必要です。',
  },
  'needed.minimum-value-rate': {
    en: 'Give the rate of the minimum value, or import the curve of the day of issue. {reason}',
    ja: '最低解約返戻金の利率を指定するか、契約日のイールドカーブを取り込んでください。{reason}',
  },
  'minimum-value-missing': {
    en: 'The product has a minimum value at a rate that was set at issue, and the policy does not give it. Send deposit.minimumValue with the policy.',
    ja: 'この商品には契約時に利率が決まる最低解約返戻金がありますが、契約データに含まれていません。deposit.minimumValue を付けて送信してください。',
  },
  'minimum-value-missing.withdrawn': {
    en: 'The sum is below the premium, so there have been withdrawals, and the minimum value cannot be worked out. The policy must give it.',
    ja: '保険金額が保険料を下回っており引出しがあったため、最低解約返戻金を計算できません。契約データで指定してください。',
  },
  'projection.rate-guaranteed': {
    en: 'On the day before each anniversary while the rate is guaranteed, before any market value adjustment.',
    ja: '利率保証期間中の各契約応当日の前日の金額です。市場価格調整は含みません。',
  },

  'income-guarantee-needs-annuity': {
    en: 'An income guarantee needs the annuity that it is paid as.',
    ja: '最低年金額保証には、支払う年金（annuity）の指定が必要です。',
  },
  'annuity-without-units': {
    en: 'The variable annuity has no units.',
    ja: 'この変額年金には保有口数がありません。',
  },
  'unknown-fund': {
    en: 'The product "{id}" has no fund "{fund}". It has {funds}.',
    ja: '商品「{id}」にファンド「{fund}」はありません。選べるのは {funds} です。',
  },
  'allocation-needed': {
    en: 'Give an allocation among {funds}.',
    ja: '{funds} への配分を指定してください。',
  },
  'units-unreadable': {
    en: '"{text}" does not give each fund once. Write it like equity=1200.5 bond=300.',
    ja: '「{text}」は口数として読めません。equity=1200.5 bond=300 のように、各ファンドを1回ずつ書いてください。',
  },
  'needed.variable-annuity': {
    en: 'This is needed for a variable annuity with no units.',
    ja: '口数のない変額年金ではこの項目が必要です。',
  },
  'needed.ratchet': {
    en: 'A ratchet guarantee needs the highest account value on an anniversary.',
    ja: 'ラチェット保証には、契約応当日の積立金の最高額が必要です。',
  },
  'projection.prices-level': {
    en: 'On the day before each anniversary, if unit prices stay as they are.',
    ja: '各契約応当日の前日の金額です。基準価額は現在のまま変わらないものとします。',
  },

  'needed.annuity-in-payment': {
    en: 'This is needed for an annuity in payment.',
    ja: '年金支払中の契約ではこの項目が必要です。',
  },
  'annuity-starts-later': {
    en: '{startDate} is after the date of the extract.',
    ja: '{startDate} は抽出基準日より後です。',
  },
  'annuity-paid-out': {
    en: 'Every payment has already fallen due.',
    ja: '年金の支払期日はすべて到来しています。',
  },

  'assumption-needed': {
    en: 'Expected {field}, as there is no product that gives it.',
    ja: '商品の指定がないため、{field} が必要です。',
  },
  'assumption-unused': {
    en: '{field} does not apply to {subject}. Leave it out.',
    ja: '{field} は{subject}には適用されません。指定を外してください。',
  },
  'subject.no-product': { en: 'a policy without a product', ja: '商品の指定がない契約' },
  'subject.product': { en: 'a product, which has its own', ja: '独自の値を持つ商品' },
  'subject.insurance': { en: 'a traditional product', ja: '伝統的な保険商品' },
  'subject.account': { en: 'an account-value product', ja: '積立金のある商品' },
  'subject.variable-annuity': { en: 'a variable annuity', ja: '変額年金' },
  'amounts-by-year': {
    en: 'Expected {count} amounts: at issue, and at the end of each year.',
    ja: '契約時と各年度末の、{count} 個の金額を指定してください。',
  },
  'product-needed-in-full': {
    en: 'There is no catalogue here to find "{product}" in. Give the product in full.',
    ja: 'ここではカタログから「{product}」を探せません。商品の内容をすべて指定してください。',
  },
  'product-currency': { en: 'The product is in {currency}.', ja: 'この商品の通貨は {currency} です。' },
  'income-guarantee-on-one-path': {
    en: 'One path cannot cost an income guarantee. Use guarantee-capital.',
    ja: '最低年金額保証の費用は1本の経路では求められません。guarantee-capital を使ってください。',
  },
  'no-premium-to-solve': {
    en: 'An account-value product has no premium to solve for. Compare its loads in profit-test.',
    ja: '積立金のある商品には、求める保険料がありません。profit-test で付加保険料を比較してください。',
  },
  'units-need-fund': {
    en: '"{text}" does not say which fund it is of. Add a fund column, or write it like {example}.',
    ja: '「{text}」がどのファンドの口数か分かりません。ファンドの列を追加するか、{example} のように書いてください。',
  },
  'units-contradict-value': {
    en: 'The account value is {value}, but the units are worth {worth} at the prices of {date}. {cause}',
    ja: '積立金は {value} ですが、口数を {date} の価格で評価すると {worth} です。{cause}',
  },
  'units-contradict-value.too-high': {
    en: 'That is about {factor} times as much. The prices are probably for {factor} units: correct that with hoken market rescale. Or the account value is in a larger unit.',
    ja: '約 {factor} 倍です。価格が {factor} 口当たりと思われます。hoken market rescale で訂正してください。あるいは積立金の単位を確認してください。',
  },
  'units-contradict-value.too-low': {
    en: "That is about {factor} times too little. The units are probably counted in lots of {factor}, or the fund's prices have the wrong scale, which hoken market rescale corrects.",
    ja: '約 {factor} 分の1です。口数が {factor} 口単位で書かれているか、価格の口数単位が誤っていると思われます。後者は hoken market rescale で訂正できます。',
  },
  'units-contradict-value.earlier-price': {
    en: 'Import the prices of {wanted}, or correct the row.',
    ja: '{wanted} の価格を取り込むか、この行を修正してください。',
  },
  'units-contradict-value.same-day': {
    en: 'Check that the account value is of that day, and that the row has every fund. To go by the units alone, leave it empty.',
    ja: '積立金がその日の値か、すべてのファンドの口数があるかを確認してください。口数だけで評価する場合は積立金を空欄にしてください。',
  },
} as const satisfies Record<string, Wording>;
