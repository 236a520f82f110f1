import type { Wording } from '../wording.ts';

export const REVIEW_MESSAGES = {
  sample: { en: '{sex}, {issueAge}, {duration}', ja: '{sex:term}、{issueAge} 歳、{duration}' },
  'sample.term': { en: 'for {termYears} years', ja: '保険期間 {termYears} 年' },
  'sample.paying': { en: 'paying for {payingYears} years', ja: '払込期間 {payingYears} 年' },
  'sample.channel': { en: '{sample}, through {channel}', ja: '{sample}、販売チャネル {channel}' },
  'review.cash-value': {
    en: 'The cash value exceeds the death benefit by up to {excess} ({sample}).',
    ja: '解約返戻金が死亡保険金を最大 {excess} 上回ります（{sample}）。',
  },
  'review.adjustment': {
    en: 'If rates fall, the adjustment can lift the cash value above the account value that death pays.',
    ja: '金利が下がると、市場価格調整により解約返戻金が死亡給付金（積立金）を上回ることがあります。',
  },
  'review.minimum-value': {
    en: 'It states no minimumValue, so nothing holds up a surrender after the charge and any adjustment. A deferred annuity that is sold in the US generally needs the floor of the state nonforfeiture law (Model 805).',
    ja: 'minimumValue の指定がないため、解約控除と市場価格調整の後の解約返戻金に下限がありません。米国で販売する据置年金には、通常、各州の不没収価格法（Model 805）による下限が必要です。',
  },
  'review.strain': {
    en: 'The reserve after one year exceeds the asset share by up to {excess} of the first premium ({sample}).',
    ja: '1年後の責任準備金がアセットシェアを、最大で初回保険料の {excess} 上回ります（{sample}）。',
  },
  'review.lapse-reliance': {
    en: "The premium counts on {rate} leaving each year. If nobody does, the loss is worth up to {excess} of a year's premium ({sample}).",
    ja: '保険料は毎年 {rate} の解約を見込んでいます。解約がない場合、損失の現価は最大で年間保険料の {excess} です（{sample}）。',
  },
  'review.surrender-charge': {
    en: 'The surrender charge exceeds the acquisition loading taken at issue by {excess} of the sum assured ({sample}).',
    ja: '解約控除が契約時の予定新契約費を、保険金額の {excess} 上回ります（{sample}）。',
  },
  'review.lapses-while-charged': {
    en: 'Lapses reach {during} while the charge applies. They should be below the {after} assumed once it ends.',
    ja: '解約控除期間中の解約率が {during} に達します。控除期間終了後の {after} より低くしてください。',
  },
  'review.lapses-in-the-money': {
    en: 'Lapses should be lower while the fund is below its guarantee. Set inTheMoneyMultiplier below 1.',
    ja: '積立金が最低保証額を下回る間は解約率を低く見込む必要があります。inTheMoneyMultiplier を 1 未満にしてください。',
  },
  'review.lapses-imprudent': {
    en: 'A maturity guarantee keeps owners in force while it is in the money. An inTheMoneyMultiplier above {prudent} is not prudent.',
    ja: '満期保証がイン・ザ・マネーの間は契約が継続されやすくなります。inTheMoneyMultiplier が {prudent} を超えるのは保守的ではありません。',
  },
  'review.lapses-not-compared': {
    en: 'The assumed lapses have not been compared with experience. Review the product with observed lapses.',
    ja: '予定解約率を実績と比較していません。実績の解約率を指定して点検してください。',
  },
  'review.lapses-unlike-experience': {
    en: 'Year {year} assumes that {assumed} lapse, but {seen} did.',
    ja: '第 {year} 年度の予定解約率は {assumed} ですが、実績は {seen} です。',
  },
  'review.no-rule': {
    en: 'The basis "{basis}" has no rule for "{product}" issued on {issued}.',
    ja: '評価基礎「{basis}」に、契約日 {issued} の「{product}」に適用するルールがありません。',
  },
  'review.no-samples': {
    en: 'Values: no policy at the corners of the limits could be priced on the tables.',
    ja: '各種の金額: 取扱範囲の端にあたる契約を、生命表で計算できませんでした。',
  },
  'review.no-basis': {
    en: 'Strain: it needs a valuation basis.',
    ja: '新契約時の積増負担: 評価基礎の指定が必要です。',
  },
  'review.no-stated-rate': {
    en: 'Strain: it needs a rule that states its interest rate.',
    ja: '新契約時の積増負担: 予定利率を明記したルールが必要です。',
  },
  'review.no-lapses': {
    en: 'Lapses around the charge and any guarantees: they need the assumed lapses.',
    ja: '解約控除や最低保証に応じた解約率: 予定解約率の指定が必要です。',
  },
} as const satisfies Record<string, Wording>;
