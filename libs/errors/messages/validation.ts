import type { Wording } from '../wording.ts';

export const VALIDATION_MESSAGES = {
  'invalid-fields': { en: '{faults:lines}', ja: '{faults:lines}' },
  'field-fault': { en: '{field}: {reason}', ja: '{field}: {reason}' },
  'field-fault.with-value': { en: '{field} is {value}: {reason}', ja: '{field}（値: {value}）: {reason}' },
  'field-fault.value-only': { en: 'is {value}: {reason}', ja: '値 {value}: {reason}' },
  'field-required': { en: 'This is required.', ja: '必須の項目です。' },
  'field-required.in-status': {
    en: 'This is required of such a policy when it is {status}.',
    ja: 'この契約では、状態が「{status:term}」のとき必須の項目です。',
  },
  'field-unknown': {
    en: 'There is no such field. The fields here are {fields}.',
    ja: 'この項目はありません。指定できる項目は {fields} です。',
  },
  'value-invalid': { en: 'Invalid input', ja: '値が正しくありません。' },
  'value-wrong-type': {
    en: 'Invalid input: expected {expected}, received {received}',
    ja: '値の型が違います。{received} ではなく {expected} を指定してください。',
  },
  'value-not-allowed': { en: 'Invalid input: expected {value}', ja: '{value} を指定してください。' },
  'value-not-an-option': {
    en: 'Invalid option: expected one of {values}',
    ja: '{values} のいずれかを指定してください。',
  },
  'value-unknown-kind': {
    en: 'Invalid discriminator value. Expected {values}',
    ja: '種類が正しくありません。{values} のいずれかを指定してください。',
  },
  'value-too-big': {
    en: 'Too big: expected {type} to be <={maximum}',
    ja: '値が大きすぎます。{maximum} 以下の値（{type}）を指定してください。',
  },
  'value-too-big.exclusive': {
    en: 'Too big: expected {type} to be <{maximum}',
    ja: '値が大きすぎます。{maximum} 未満の値（{type}）を指定してください。',
  },
  'value-too-small': {
    en: 'Too small: expected {type} to be >={minimum}',
    ja: '値が小さすぎます。{minimum} 以上の値（{type}）を指定してください。',
  },
  'value-too-small.exclusive': {
    en: 'Too small: expected {type} to be >{minimum}',
    ja: '値が小さすぎます。{minimum} より大きい値（{type}）を指定してください。',
  },
  'text-too-long': {
    en: 'Too big: expected string to have <={maximum} characters',
    ja: '長すぎます。{maximum} 文字以内で入力してください。',
  },
  'text-too-short': {
    en: 'Too small: expected string to have >={minimum} characters',
    ja: '短すぎます。{minimum} 文字以上で入力してください。',
  },
  'list-too-long': {
    en: 'Too big: expected array to have <={maximum} items',
    ja: '件数が多すぎます。{maximum} 件以内にしてください。',
  },
  'list-too-long.exact': {
    en: 'Too big: expected array to have exactly {maximum} items',
    ja: '件数が多すぎます。ちょうど {maximum} 件にしてください。',
  },
  'list-too-short': {
    en: 'Too small: expected array to have >={minimum} items',
    ja: '件数が足りません。{minimum} 件以上指定してください。',
  },
  'list-too-short.exact': {
    en: 'Too small: expected array to have exactly {minimum} items',
    ja: '件数が足りません。ちょうど {minimum} 件にしてください。',
  },
  'text-wrong-pattern': {
    en: 'Invalid string: must match pattern {pattern}',
    ja: '形式が正しくありません。パターン {pattern} に合う文字列を指定してください。',
  },
  'text-wrong-format': { en: 'Invalid {format}', ja: '{format} の形式ではありません。' },
  'text-wrong-format.datetime': { en: 'Invalid ISO datetime', ja: 'ISO 8601 の日時の形式ではありません。' },
  'key-unknown': { en: 'Unrecognized key: {keys}', ja: 'キー{keys}は指定できません。' },
  'key-unknown.several': { en: 'Unrecognized keys: {keys}', ja: 'キー{keys}は指定できません。' },
  'key-invalid': { en: 'Invalid key in record', ja: '使用できないキーがあります。' },
  'expected-date': {
    en: 'Expected a date like 2024-12-31.',
    ja: '日付は 2024-12-31 の形式で入力してください。',
  },
  'expected-month': { en: 'Expected a month like 2024-12.', ja: '年月は 2024-12 の形式で入力してください。' },
  'expected-amount': {
    en: 'Expected an amount as a string in quotes, of up to 15 digits and no separators, like "1000000" or "12.50".',
    ja: '金額は "1000000" や "12.50" のように、桁区切りのない15桁以内の文字列で指定してください。',
  },
  'expected-positive-amount': {
    en: 'Expected an amount above 0.',
    ja: '0 より大きい金額を入力してください。',
  },
  'expected-fraction': {
    en: 'Expected a fraction: write 1.5% as 0.015.',
    ja: '率は小数で指定してください（1.5% は 0.015）。',
  },
  'expected-no-control-characters': {
    en: 'Expected text without control characters.',
    ja: '制御文字は使用できません。',
  },
  'expected-identifier': {
    en: 'Expected up to 64 letters, digits, dots, dashes or underscores.',
    ja: '英数字、ピリオド、ハイフン、アンダースコアを使い、64文字以内で指定してください。',
  },
  'expected-policy-number': {
    en: 'Expected a policy number of up to 40 characters, starting with a letter or digit.',
    ja: '証券番号は、文字または数字で始まる40文字以内で入力してください。',
  },
  'expected-whole-number': { en: 'Expected a whole number.', ja: '整数を指定してください。' },
  'expected-shares-of-one': {
    en: 'Expected shares that add up to 1.',
    ja: '割合の合計が 1 になるように指定してください。',
  },
  'expected-table-or-factors': {
    en: 'Expected a table, or byYear with startAge.',
    ja: 'table を指定するか、byYear と startAge を指定してください。',
  },
  'expected-scale-by-year': {
    en: 'Expected byYear with startAge and startYear, and with no table or rates.',
    ja: 'byYear は startAge、startYear とともに指定し、table と rates は指定しないでください。',
  },
  'expected-one-improvement-start': {
    en: 'Expected either yearsToIssue, or baseYear with at most one of issueYear and birthYear.',
    ja: 'yearsToIssue を指定するか、baseYear を指定してください。issueYear と birthYear は、baseYear とともにどちらか一方だけ指定できます。',
  },
  'expected-improvement-or-selection': {
    en: 'Expected improvement or selection, not both.',
    ja: 'improvement と selection は同時に指定できません。',
  },
  'expected-table-or-rates': {
    en: 'Expected a table, or rates with startAge.',
    ja: 'table を指定するか、rates と startAge を指定してください。',
  },
  'expected-one-mortality-source': {
    en: 'Expected one of: table; makeham with lastAge; rates with startAge.',
    ja: 'table、makeham と lastAge、rates と startAge のうち、いずれか1組を指定してください。',
  },
  'expected-steps-in-order': {
    en: 'Expected steps in order, the first from year 1.',
    ja: '第1年度から始めて、年度の順に指定してください。',
  },
  'expected-rate-or-steps': {
    en: 'Expected a rate like 0.015, or a list of steps with fromYear and rate.',
    ja: '0.015 のような率か、fromYear と rate のリストを指定してください。',
  },
  'expected-funded-mix': {
    en: 'Expected some fund with a value.',
    ja: '残高のあるファンドを1つ以上指定してください。',
  },
  'expected-annuity-period': {
    en: 'Expected certainYears, forLife, or both.',
    ja: 'certainYears と forLife の一方または両方を指定してください。',
  },
  'expected-months-or-days': {
    en: 'Expected either remainingMonths or remainingDays.',
    ja: 'remainingMonths と remainingDays のどちらか一方を指定してください。',
  },
  'expected-time-in-days': {
    en: 'This applies only where time is counted in days.',
    ja: 'この項目は、残存期間を日数で数える場合にのみ指定できます。',
  },
  'expected-interest-credited': {
    en: 'A limit to the interest needs interestCredited.',
    ja: '利息を限度とする場合は interestCredited が必要です。',
  },
  'expected-minimum-value-rate': {
    en: 'Expected rate, indexed, or both.',
    ja: 'rate と indexed の一方または両方を指定してください。',
  },
  'expected-asset-class-or-mix': {
    en: 'Expected either assetClass or mix.',
    ja: 'assetClass と mix のどちらか一方を指定してください。',
  },
  'expected-duration-within-maturity': {
    en: 'Expected at most maturityDuration.',
    ja: 'maturityDuration 以下の値を指定してください。',
  },
  'expected-fraction.below-one': {
    en: 'Expected a fraction below 1: write 90% as 0.9.',
    ja: '1 未満の小数で指定してください（90% は 0.9）。',
  },
  'expected-charges-in-order': {
    en: 'Expected livingCharge ≤ insurerCharge ≤ assetCharge.',
    ja: 'livingCharge ≤ insurerCharge ≤ assetCharge となるように指定してください。',
  },
  'expected-highest-value': {
    en: 'A ratchet needs highestValue.',
    ja: 'ラチェット保証には highestValue が必要です。',
  },
  'expected-distinct-factors': {
    en: 'Expected each factor once.',
    ja: '同じ要因を2回以上指定することはできません。',
  },
  'expected-fewer-at-renewal': {
    en: 'Expected no more policies at renewal than at issue.',
    ja: '更新時の件数は、契約時の件数以下にしてください。',
  },
  'expected-fraction.monthly': {
    en: 'Expected a monthly figure as a fraction: write 1.2% as 0.012.',
    ja: '月次の値を小数で指定してください（1.2% は 0.012）。',
  },
  'class-set-by-regimes': {
    en: 'The class "{name}" is set by regimes.',
    ja: '資産クラス「{name}」は regimes で設定します。',
  },
  'expected-fewer-classes': {
    en: 'Expected fewer than {limit} classes.',
    ja: '資産クラスは {limit} 個未満にしてください。',
  },
  'expected-tenors-in-order': {
    en: 'Expected the shortest tenor first.',
    ja: '年限の短い順に指定してください。',
  },
  'expected-groups-in-order': {
    en: 'Expected groups in order of age.',
    ja: '区分は年齢の順に指定してください。',
  },
  'expected-improvement-or-trends': {
    en: 'Expected either improvement or trends.',
    ja: 'improvement と trends のどちらか一方を指定してください。',
  },
  'expected-cursor': {
    en: 'Expected the nextCursor of the previous page.',
    ja: '前のページの nextCursor を指定してください。',
  },
  'expected-min-within-max': { en: 'Expected min to be at most max.', ja: 'min は max 以下にしてください。' },
  'expected-bands-in-order': {
    en: 'Expected bands in order, the first from 0.',
    ja: '区分は 0 から始めて、昇順に指定してください。',
  },
  'expected-fewer-channels': {
    en: 'Expected at most 20 channels.',
    ja: '販売チャネルは20個以内にしてください。',
  },
  'expected-days-or-months': {
    en: 'Expected one of days, months and policyMonths.',
    ja: 'days、months、policyMonths のいずれか1つを指定してください。',
  },
  'expected-reports-or-multiple': {
    en: 'Expected either reports or multiple.',
    ja: 'reports と multiple のどちらか一方を指定してください。',
  },
  'expected-fewer-fees': { en: 'Expected at most 20 fees.', ja: '手数料は20件以内にしてください。' },
  'issue-range-reversed': {
    en: 'issuedFrom is after issuedTo.',
    ja: 'issuedFrom が issuedTo より後の日付になっています。',
  },
  'expected-interest-or-valuation-rate': {
    en: 'Expected one of interest, valuationRate and standardRate.',
    ja: 'interest、valuationRate、standardRate のいずれか一つを指定してください。',
  },
  'field-of-other-method': {
    en: 'zillmer and paidUpMaintenance are for the standard method, and valuationRate and guaranteeMortality for carvm.',
    ja: 'zillmer と paidUpMaintenance は standard 方式用、valuationRate と guaranteeMortality は carvm 用の項目です。',
  },
  'expected-year': { en: 'Expected a year like 2025.', ja: '年は 2025 のように4桁で指定してください。' },
  'expected-query-string': {
    en: 'Expected name=value, with & between pairs.',
    ja: '名前=値 の形式で指定し、複数ある場合は & でつないでください。',
  },
  'expected-web-address': {
    en: 'Expected an address like https://login.example.com.',
    ja: 'https://login.example.com のようなアドレスを指定してください。',
  },
  'expected-time-zone': {
    en: 'Expected a time zone like Asia/Tokyo.',
    ja: 'Asia/Tokyo のようなタイムゾーンを指定してください。',
  },
  'expected-host-and-port': {
    en: 'Expected host:port.',
    ja: 'ホスト名:ポート番号 の形式で指定してください。',
  },
  'expected-backup-format': {
    en: 'This release reads format 1.',
    ja: 'このリリースで読み込めるのは形式 1 のバックアップです。',
  },
  'expected-elasticity-above-one': {
    en: 'Expected at least 1.01: at an elasticity of 1 or less, a higher price always earns more.',
    ja: '1.01 以上を指定してください。弾力性が 1 以下では、価格を上げるほど収益が増えてしまいます。',
  },
} as const satisfies Record<string, Wording>;
