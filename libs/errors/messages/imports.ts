import type { Wording } from '../wording.ts';

export const IMPORTS_MESSAGES = {
  'term-unit-conflicts': {
    en: 'The term and the column of its unit disagree. Correct one of them.',
    ja: '期間と、その区分の列が一致しません。どちらかを修正してください。',
  },
  'term-unit-needed': {
    en: '{count} may be years or an age. Write it like {count}年 or {count}歳, or give its unit under {field} in the mapping.',
    ja: '{count} が年数か年齢か判別できません。{count}年、{count}歳のように入力するか、マッピングで {field} を指定してください。',
  },
  'term-not-whole-years': {
    en: '{count} months is not a whole number of years. Correct it.',
    ja: '{count} か月は整数の年数になりません。修正してください。',
  },
  'term-not-single': {
    en: 'Only the paying term can be a single premium, and then the premium mode must be single too. Correct the row.',
    ja: '一時払にできるのは払込期間だけで、その場合は払方も一時払でなければなりません。修正してください。',
  },
  'term-count-needed': {
    en: 'The term has a unit, but no number. Fill it in.',
    ja: '期間の区分はありますが、数値がありません。入力してください。',
  },
  'term-not-for-life': {
    en: "The row's cover is for life, but {id} has a term. Correct the term or the product.",
    ja: '保険期間が終身ですが、{id} は期間の定めのある商品です。保険期間か商品を修正してください。',
  },
  'term-age-too-low': {
    en: 'The term runs to age {toAge}, but it starts at age {age}. Correct it.',
    ja: '{toAge}歳までの期間ですが、開始時の年齢は {age}歳です。修正してください。',
  },
  'terms-disagree': {
    en: '{years} years from age {age} do not end at age {toAge}. Correct one of them.',
    ja: '{age}歳から {years}年では {toAge}歳になりません。どちらかを修正してください。',
  },
  'premium-unlikely': {
    en: "The premium is {premium}, where the product's is {rated}. Check its mode and its unit.",
    ja: '保険料が {premium} ですが、商品の料率では {rated} です。払方と単位を確認してください。',
  },
  'outside-limits-unlikely': {
    en: 'The {field:words} is {value}, which is outside what {id} sells: {bounds:and}.',
    ja: '{field:term}が {value} で、{id} の取扱範囲（{bounds:and}）を外れています。',
  },
  'sum-unlikely': {
    en: 'The sum assured is {sumAssured}, where the last extract had {before}. Check its unit.',
    ja: '保険金額が {sumAssured} ですが、前回のデータでは {before} でした。単位を確認してください。',
  },
  'book-unlikely': {
    en: 'The sums assured in force come to {after} {currency}, where these products had {before}. Check the unit, and that this is the right file.',
    ja: '保有契約高が {after} {currency} になりますが、これらの商品の前回の値は {before} でした。単位と、ファイルが正しいかを確認してください。',
  },
  'payment-not-collected': {
    en: 'The bank has not collected this payment, so it is not received.',
    ja: '振替ができなかったため、入金として扱いません。',
  },
  'payment-maybe-returned': {
    en: 'The bank has not collected this payment, and the same amount is received as paid on {date}. If this is its return, reverse that as void (hoken policy reverse --cash void).',
    ja: '振替ができなかった支払ですが、同じ金額が {date} の入金として計上されています。その入金の返却であれば、未入金として取り消してください（hoken policy reverse --cash void）。',
  },
  'payment-returned-after-receipt': {
    en: 'The bank has not collected this payment, but it is received as paid on {date}. Reverse that as void (hoken policy reverse --cash void) or, if it is in this file, remove its row.',
    ja: '振替ができなかった支払ですが、{date} の入金として計上されています。その入金を未入金として取り消す（hoken policy reverse --cash void）か、このファイルの行であれば削除してください。',
  },
  'payment-result-empty': {
    en: 'The result is empty, though row {other} says that its payment was collected. Fill it in, or say what an empty one means, like --default {field}=collected or --default {field}=failed.',
    ja: '結果が空欄ですが、{other}行目には振替済とあります。入力するか、--default {field}=collected または --default {field}=failed で空欄の意味を指定してください。',
  },
  'mapping-not-found': {
    en: 'There is no saved mapping "{name}". See hoken mapping list.',
    ja: '保存されたマッピング「{name}」はありません。hoken mapping list で確認してください。',
  },
  'mapping-not-proven': {
    en: 'That import did not read a file with its mapping, so there is none to save. Save it from one that did, such as a dry run.',
    ja: 'その取込はマッピングでファイルを読めていないため、保存できません。検証（dry run）などで読めた取込から保存してください。',
  },
  'mapping-of-other-kind': {
    en: 'The mapping "{name}" is for another kind of file. Use another name.',
    ja: 'マッピング「{name}」は別の種類のファイル用です。別の名前を使用してください。',
  },
  'mapping-offered': {
    en: 'The saved mapping "{name}" is for these headers. To use it, add --saved-mapping {name}.',
    ja: 'この見出し用に保存されたマッピング「{name}」があります。使うには --saved-mapping {name} を付けてください。',
  },
  'expected-power-of-ten': {
    en: 'Expected a power of ten from 0.01 to 1000000000, like 1000.',
    ja: '1000 のように、0.01 から 1000000000 までの 10 のべき乗を指定してください。',
  },
  'expected-trailer-column': {
    en: 'Expected "count", or the name of one of the columns.',
    ja: 'count か、いずれかの列の name を指定してください。',
  },
} as const satisfies Record<string, Wording>;
