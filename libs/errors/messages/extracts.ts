import type { Wording } from '../wording.ts';

export const EXTRACTS_MESSAGES = {
  'quote-on-old-extract': {
    en: 'This rests on an extract as at {asAt}, {days} days earlier. Payments and changes since then are not counted.',
    ja: 'この試算は {days} 日前（基準日 {asAt}）の契約データに基づいています。その後の入金や異動は反映されていません。',
  },
  'elapsed-months-out-of-range': {
    en: 'The policy months begun must be from 1, in the month of issue, to {limit}, not {months}.',
    ja: '経過月数は、契約月を 1 として {limit} までです。{months} は使えません。',
  },
  'elapsed-months-beside-date': {
    en: 'The file has issue dates in the column "{header}". Take elapsedMonths out of the mapping, or set that column aside with ignore.',
    ja: '列「{header}」に契約日があります。マッピングから elapsedMonths を外すか、その列を ignore で除外してください。',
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
  'no-policy-on-version.main': {
    en: 'No main cover is on {product} version {version} now. The report lists what is not moved.',
    ja: '現在、主契約が {product} バージョン {version} の契約はありません。変更の対象外となったものはレポートに記載しています。',
  },
  'rider-not-moved': {
    en: 'The rider "{id}" stays on version {version}: only main covers are moved.',
    ja: '特約「{id}」はバージョン {version} のままです。変更の対象は主契約だけです。',
  },
  'rider-without-main': {
    en: 'This is a rider, and the file has no row for its main cover.',
    ja: '特約の行ですが、主契約の行がファイルにありません。',
  },
  'rider-without-number': {
    en: "This rider has no policy number. Every row needs one, since a policy's rows may be anywhere in the file.",
    ja: '特約の行に証券番号がありません。行の並び順には頼らないため、すべての行に証券番号が必要です。',
  },
  'too-many-policy-rows': {
    en: 'Policy {policyNumber} is on more than {limit} rows.',
    ja: '契約 {policyNumber} の行が {limit} 行を超えています。',
  },
  'policy-has-bad-row': {
    en: 'Policy {policyNumber} is left out whole, since its row {other} is bad.',
    ja: '{other} 行目にエラーがあるため、契約 {policyNumber} は全体を取り込みません。',
  },
  'rider-incomplete': {
    en: 'A rider needs both a product and a sum.',
    ja: '特約には商品と保険金額の両方が必要です。',
  },
  'rider-repeated': {
    en: 'The policy has this rider twice. If they are two, give each its own riderId.',
    ja: '同じ特約が重複しています。別々の特約であれば、特約番号（riderId）で区別してください。',
  },
  'rider-start-misplaced': {
    en: 'A rider cannot begin on {begunOn}: the policy was issued on {issueDate}, and the extract is as at {asAt}.',
    ja: '特約の開始日 {begunOn} が、契約日（{issueDate}）から基準日（{asAt}）までの範囲にありません。',
  },
  'rider-other-life': {
    en: 'The rider has {value} where the main cover has {main}. A rider must be on the same life.',
    ja: '特約は {value}、主契約は {main} です。主契約と被保険者が異なる特約は取り込めません。',
  },
  'rider-other-age': {
    en: "The rider's age is {value}, but the insured was {age} on the anniversary that began its term. A rider is rated at that age.",
    ja: '特約の契約年齢は {value} 歳ですが、その保険期間が始まる契約応当日の被保険者の年齢は {age} 歳です。特約はこの年齢で計算します。',
  },
  'rider-status': {
    en: 'A rider cannot be {status} while its policy is {main}.',
    ja: '主契約が「{main:term}」の契約で、特約を「{status:term}」にはできません。',
  },
  'rider-still-pays': {
    en: 'The policy is {status}, and so pays no premiums, but this rider has some left to pay. Give the rider its status. A main cover that has only finished paying is in force.',
    ja: '契約は「{status:term}」で保険料の払込がありませんが、この特約には払込期間が残っています。特約の状態を指定してください。払込を満了しただけの主契約は「有効」です。',
  },
  'rider-omitted': {
    en: 'The file no longer lists the rider "{id}", so it is recorded as surrendered on {date}.',
    ja: '特約「{id}」がファイルにないため、{date} 付の解約として記録します。',
  },
  'rider-omitted.removed': {
    en: 'The rider "{id}" was in an extract of the same date and is not in this one, so it is removed.',
    ja: '特約「{id}」は同じ基準日の契約データにありましたが、このファイルにはないため削除します。',
  },
  'rider-scale-unclear': {
    en: 'The main cover\'s amount is multiplied by {scale}, and "{header}" gives no unit. Add --scale {name}={scale}, or --scale {name}=1.',
    ja: '主契約の金額は {scale} 倍して読み取りますが、「{header}」には単位がありません。--scale {name}={scale} または --scale {name}=1 を指定してください。',
  },
  'covers-differ': {
    en: "This is {value}, but elsewhere in the policy's rows it is {other}. They must agree.",
    ja: 'この値は {value} ですが、同じ契約の別の箇所では {other} です。一致している必要があります。',
  },
  'paid-to-of-main-only': {
    en: "The main cover's premiums ended on {paidToDate}, but its riders' go on. Give the day on which their next premium is due.",
    ja: '主契約の払込は {paidToDate} に満了していますが、特約の払込は続いています。特約の次回払込期日を指定してください。',
  },
  'total-premium-alone': {
    en: 'This is the premium for all covers, but the file has no riders. If the policies have none, read the column as premium with --column.',
    ja: '合計保険料ですが、ファイルに特約がありません。特約のない契約であれば、--column でこの列を premium として読み取ってください。',
  },
  'total-premium-differs': {
    en: "The total premium is {total}, but the covers' premiums come to {billed}. A rider, or a cover's own premium, may be missing.",
    ja: '合計保険料は {total} ですが、各保障の保険料の合計は {billed} です。特約か、保障ごとの保険料が欠けている可能性があります。',
  },
  'premium-is-total': {
    en: "{premium} looks like the premium for all covers: the main cover's rate gives {rated}, and the riders pay {ofRiders}. Read the column as totalPremium, or else as mainPremium.",
    ja: '{premium} は合計保険料のようです（主契約の料率による保険料は {rated}、特約保険料は {ofRiders}）。この列を totalPremium または mainPremium として読み取ってください。',
  },
  'day-outside-policy': {
    en: '{date} is not between the issue on {issueDate} and the extract as at {asAt}.',
    ja: '{date} は、契約日（{issueDate}）から基準日（{asAt}）までの範囲にありません。',
  },
  'days-without-medical-cover': {
    en: '"{id}" is not medical cover, so these days must be given for the rider that paid them.',
    ja: '「{id}」は医療保障ではありません。入院日数は、給付した特約ごとに指定してください。',
  },
  'loan-rate-not-taken': {
    en: '"{id}" lends at a fixed rate of {rate}, so this rate is not used.',
    ja: '「{id}」の貸付利率は {rate} で固定されているため、この利率は使用しません。',
  },
  'dividend-rate-unknown': {
    en: 'No rate is given for these dividends, and none was declared for the last anniversary, so they earn no interest until the next.',
    ja: '積立配当金の利率がファイルになく、直前の契約応当日の配当率も登録されていないため、次の契約応当日まで利息は付きません。',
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
