// The services explain themselves in English. A Japanese reader gets the gist here, above the original.

export const JAPANESE_RULES: Record<string, string> = {
  'account-only': '積立金のある年金契約でのみ取り扱えます。',
  'account-remains': '積立金の一部を残す必要があります。',
  'administered-here': '他のシステムで管理している契約のため、ここでは変更できません。',
  'allowed-status': '現在の契約状態では取り扱えません。',
  'annuity-offered': 'この商品には年金支払の取扱いがありません。',
  'anonymous-listing': '掲載文に個人を特定できる情報があります。',
  'approved-in-order': '承認は月の順に、一度だけ行えます。',
  'arrears-paid': '未払込保険料の全額が必要です。',
  'banned-promises': '掲載文に禁止された表現があります。',
  'beats-surrender': '売主受取額は解約返戻金を上回る必要があります。',
  'best-bid': '受諾できるのは最高額の入札だけです。',
  'bidding-open': '入札の受付は終了しています。',
  'book-is-current': '契約データが月末時点のものになっていない可能性があります。',
  'cash-accounted-for': '入出金が実際にあったかどうかを指定してください。',
  'completed-run': '計算が完了した評価だけを承認できます。',
  'contact-limit': '健康状態を照会できる間隔を満たしていません。',
  'cover-ended': '保険期間が終了しています。',
  'cover-remains': '保険期間が残っていません。',
  'death-rescinds': '被保険者の死亡により売却は撤回されます。',
  'debt-owed': '貸付の残高と合いません。',
  disclosures: '必要な開示が済んでいません。',
  'fee-cap': '手数料が上限を超えています。',
  'financed-waiting-period': '保険料を借り入れた契約の待機期間中です。',
  'four-eyes': '依頼した本人は承認できません。別の方が承認してください。',
  'funds-offered': 'この商品では選べないファンドです。',
  'in-time': '期限を過ぎています。',
  'insurance-in-force': '有効な保険契約でのみ取り扱えます。',
  licensed: '有効な免許がありません。',
  'loan-limit': '貸付限度額を超えています。',
  'loans-offered': 'この商品には契約者貸付の取扱いがありません。',
  'market-data-corrected': '見積り後に市場データが訂正されました。見積り直してください。',
  'market-data-missing': '必要な金利または基準価額が登録されていません。',
  'market-data-stale': '金利または基準価額が古すぎます。',
  'no-arrears': '未払込保険料があります。',
  'no-exceptions': '評価できなかった契約があります。',
  'no-value-product': '解約返戻金のない商品です。',
  'not-in-future': '将来の日付は指定できません。',
  'opens-from-approved': '前月の承認済み評価から始まっていません。再計算してください。',
  'policies-to-project': '対象となる契約がありません。',
  'policy-held': '処理が保留されている契約です。',
  'policy-unchanged': '見積り後に契約内容が変わりました。見積り直してください。',
  'premiums-remain': '払い込む保険料が残っていません。',
  'preview-first': '後続の取引に影響します。先に内容を確認してください。',
  'price-adds-up': '投資家価格が売主受取額と手数料の合計に足りません。',
  'quote-current': '見積りの有効期限が切れました。見積り直してください。',
  'rate-declared': '積立利率が定められていません。',
  'real-basis': '試算は承認できません。',
  'received-once': 'この入金はすでに受け付けています。',
  'reinstatement-period': '復活できる期間を過ぎています。',
  reversible: 'この取引は取り消せません。',
  'sale-known': '該当する売却がありません。',
  'sale-pending': '売却手続中のため、支払いや変更はできません。',
  'sale-stands': '売却より前の取引は変更できません。',
  'sale-status': '売却の現在の状態では行えません。',
  'same-currency': '通貨が異なります。',
  'statutory-minimum': '法定の最低価格を下回っています。',
  'sum-is-lower': '減額後の保険金額は現在より小さくしてください。',
  'sum-remains': '減額後の保険金額が小さすぎます。',
  'suspense-held': '返金できる仮受金がありません。',
  'traditional-only': '年金契約では取り扱えません。',
  transitions: '現在の契約状態からは変更できません。',
  'value-remains': '充当できる解約返戻金がありません。',
  'waiting-period': '契約後の待機期間中のため売却できません。',
  'whole-valuation': '例外なく完了した評価が必要です。',
  'within-history': '記録が始まる前の日付は指定できません。',
};

const BY_STATUS: Record<number, string> = {
  403: 'この操作の権限がありません。',
  404: '見つかりません。',
  409: '現在の状態では行えません。',
  413: 'データが大きすぎます。',
  422: '入力内容を確認してください。',
  429: '要求が多すぎます。しばらくしてからやり直してください。',
  503: '一時的に利用できません。しばらくしてからやり直してください。',
};

export function japaneseGist({ rule = '', status = 500 }: { rule?: string; status?: number }): string {
  return JAPANESE_RULES[rule] ?? BY_STATUS[status] ?? '処理できませんでした。';
}

/** The usual notes on an import's rows and on a month-end's waits, which have no code. */
export const JAPANESE_SENTENCES: [english: RegExp, japanese: string][] = [
  [
    /^"(.*)" is not a date\..*/,
    '「$1」は日付ではありません。2023-02-28 や R5.2.28 のように入力してください。',
  ],
  [
    /^"(.*)" is not a number\..*/,
    '「$1」は数値ではありません。1000000 や 1234.56 のように入力してください。',
  ],
  [/^"(.*)" is not a whole number\..*/, '「$1」は整数ではありません。'],
  [
    /^"(.*)" is not one of (.*)\. Correct it.*/,
    '「$1」は使えません。$2 のいずれかに直すか、コードの読替えを設定してください。',
  ],
  [
    /^"(.*)" needs the dateOrder option.*/,
    '「$1」は日と月の順序がわかりません。日付の順序を指定してください。',
  ],
  [/^Policy (.*) is also on row (\d+)\.$/, '証券番号 $1 は $2 行目にもあります。'],
  [/^There is no policy (.*)\.$/, '証券番号 $1 の契約はありません。'],
  [/^The catalogue has no (?:product) "(.*?)"\..*/, '商品「$1」は登録されていません。'],
  [/^Recorded as .*, so it is not valued\.$/, '消滅した契約として記録します。評価の対象外です。'],
  [
    /^Not in this file\. It stays in force, as it was on (.*)\.$/,
    'このファイルにありません。$1 時点の内容で有効のままです。',
  ],
  [
    /^(\d+) rows? (?:is|are) bad, so nothing was applied\.$/,
    'エラーが $1 行あるため、何も反映していません。',
  ],
  [/^There is no row that can be used\.$/, '取り込める行がありません。'],
  [/^An import is under way\.$/, '取込の完了を待っています。'],
  [/^Policies with steps due by (.*?): (\d+)\.$/, '$1 までに処理が必要な契約が $2 件あります。'],
  [
    /^Policies: (\S+) here, against (\S+) in the control totals\.$/,
    '契約データの到着を待っています（$2 件中 $1 件）。',
  ],
];

export function inJapanese(sentence: string): string | undefined {
  const match = JAPANESE_SENTENCES.find(([english]) => english.test(sentence));
  return match && sentence.replace(...match);
}
