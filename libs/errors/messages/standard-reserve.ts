import type { Wording } from '../wording.ts';

export const STANDARD_RESERVE_MESSAGES = {
  'expected-yield-bands-in-order': {
    en: 'Expected bands whose upTo rises, and a last one with no upTo.',
    ja: '区分は upTo の昇順に並べ、最後の区分には upTo を指定しないでください。',
  },
  'expected-dates-in-order': {
    en: 'Expected each date to be later than the one before.',
    ja: '日付は重複なく昇順に並べてください。',
  },
  'expected-first-of-month': {
    en: 'Expected the first day of a month.',
    ja: '月の初日を指定してください。',
  },
  'expected-basis-or-series': {
    en: 'Expected a basis, a series of yields, or both.',
    ja: '計算基礎（basis）と利回りの系列（series）の少なくとも一方を指定してください。',
  },
  'expected-standard-rates': {
    en: 'A rule has standardRate, so the basis needs standardRates, with any class that the rule names.',
    ja: 'standardRate を指定したルールがあります。計算基礎に standardRates（ルールが指定する区分を含む）を記載してください。',
  },
  'expected-standard-method': {
    en: 'standardRate and minimumGuarantee are for the standard method.',
    ja: 'standardRate と minimumGuarantee は standard 方式用の項目です。',
  },
  'expected-flat-guarantee-rate': {
    en: 'minimumGuarantee needs one rate for all years: standardRate, or an interest with no steps.',
    ja: 'minimumGuarantee には全期間一律の利率が必要です。standardRate か、段階のない interest を指定してください。',
  },
  'expected-classes-with-volatility': {
    en: 'Expected only classes that are in volatilities.',
    ja: 'volatilities にある資産クラスだけを指定してください。',
  },
  'too-many-volatilities': {
    en: 'Expected at most 100 classes.',
    ja: '資産クラスは 100 件以内で指定してください。',
  },
  'expected-part-of-asset-charge': {
    en: 'Expected no more than assetCharge, of which it is a part.',
    ja: 'assetCharge の内数です。assetCharge 以下の値を指定してください。',
  },
  'expected-volatility-or-mix': {
    en: 'Expected either volatility, or mix with volatilities.',
    ja: 'volatility か、mix と volatilities の組のどちらか一方を指定してください。',
  },
  'volatility-missing': {
    en: 'There is no volatility for the class "{name}", only for {names}. Add it to volatilities.',
    ja: '資産クラス「{name}」のボラティリティがありません。あるのは {names} です。volatilities に追加してください。',
  },
  'yields-too-few': {
    en: 'The series "{series}" has no yield in {month} at the terms of {tenorMonths:and} months.',
    ja: '系列「{series}」には、{month} の年限 {tenorMonths} か月の利回りがありません。',
  },
  'yields-too-few.ended': {
    en: 'The series "{series}" ends on {date}, before the end of {month}.',
    ja: '系列「{series}」は {date} までしかなく、{month} の末日に達していません。',
  },
  'yields-too-few.thin': {
    en: 'The series "{series}" has yields for only {days} days of {month}, and {usual} in a usual month.',
    ja: '系列「{series}」の {month} の利回りは {days} 日分しかありません。通常の月は {usual} 日分あります。',
  },
  'yields-too-few.no-series': {
    en: 'The basis names no series of yields.',
    ja: '計算基礎に利回りの系列が指定されていません。',
  },
  'standard-rate-unknown': {
    en: 'There is no standard rate for {contracts:term} contracts issued on {issued}. {reason}',
    ja: '契約日が {issued} の契約（{contracts:term}）の標準利率がありません。{reason}',
  },
  'standard-rate-unknown.review': {
    en: 'The review for {appliesFrom} lacks yields. {reason} Import them, or declare the rate in the basis.',
    ja: '{appliesFrom} 適用分の判定に必要な利回りが不足しています。{reason}利回りを取り込むか、計算基礎に利率を記載してください。',
  },
  'standard-rate-unknown.none-declared': {
    en: "Declare a rate from that date or earlier, in the basis's standardRates.",
    ja: '計算基礎の standardRates に、その日以前から適用する利率を記載してください。',
  },
  'standard-rates-not-in-basis': {
    en: 'Basis {basis} has no standardRates for {contracts:term} contracts.',
    ja: '計算基礎 {basis} の standardRates に、区分「{contracts:term}」がありません。',
  },
  'contract-without-class': {
    en: 'This {currency} contract of {product} is in no class that has a standard rate. Give the product a rule with interest, or name a class in standardRate.',
    ja: '商品 {product} のこの {currency} 建契約は、標準利率のどの区分にも該当しません。この商品に interest を持つルールを設けるか、standardRate に区分を指定してください。',
  },
  'guarantees-unreserved': {
    en: 'Variable annuities whose guarantees have no reserve: {count}. Their rule holds only the account value. Add minimumGuarantee to it.',
    ja: '最低保証の責任準備金を積み立てていない変額年金が {count} 件あります。適用ルールは積立金のみを計上します。ルールに minimumGuarantee を追加してください。',
  },
} as const satisfies Record<string, Wording>;
