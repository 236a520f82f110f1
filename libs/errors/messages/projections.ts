import type { Wording } from '../wording.ts';

export const PROJECTIONS_MESSAGES = {
  'expected-stresses': {
    en: 'Expected at most {most} stresses, and none named "base".',
    ja: 'ストレスは {most} 個以内とし、「base」以外の名前を付けてください。',
  },
  'expected-keys-once': { en: 'Expected each key once.', ja: '同じ区分を重ねて指定しないでください。' },
  'surrender-terms-need-basis': {
    en: 'Surrender terms apply to the cash values of a pricing basis. Give `basis` too.',
    ja: '解約返戻金の条件には保険料計算基礎が必要です。`basis` も指定してください。',
  },
  'months-past-term': {
    en: '{elapsedMonths} months have begun, but its term has only {months}.',
    ja: '経過月数は {elapsedMonths} か月ですが、保険期間は {months} か月です。',
  },
  'sex-needed-by-mortality': {
    en: 'The mortality is by sex, so give `sex`.',
    ja: '死亡率が男女別のため、`sex` を指定してください。',
  },
  'lapses-get-nothing': {
    en: 'Lapses get nothing from savings policies that have no `basis` for their cash values. Policies: {count}.',
    ja: '解約返戻金の計算基礎 `basis` がない貯蓄性の契約は、解約時の支払を 0 としています（{count} 件）。',
  },
  'currency-not-assumed': {
    en: 'The book has policies in {currency}. Give their discount rate under `currencies`.',
    ja: '{currency} 建ての契約があります。`currencies` に割引率を指定してください。',
  },
  'no-dividends-to-project': {
    en: 'No dividend scale of {id} had been declared when the month was valued. Give the product `dividends` in the assumptions.',
    ja: '評価の時点で、{id} の配当率は登録されていませんでした。前提条件でこの商品に `dividends` を指定してください。',
  },
  'assumptions-not-found': {
    en: 'There are no projection assumptions "{id}", or none at that version.',
    ja: '将来収支の前提条件「{id}」、またはその版は存在しません。',
  },
  'projection-not-found': { en: 'There is no projection {id}.', ja: '将来収支の計算 {id} は存在しません。' },
  'projection-needs-whole-valuation': {
    en: 'A projection needs a valuation that has completed with no exceptions, and has policies in force. "hoken valuation show" lists any exceptions.',
    ja: '将来収支の計算には、評価できない契約がなく完了し、有効な契約がある評価が必要です。評価できない契約は「hoken valuation show」で確認できます。',
  },
  'projection-on-what-if': {
    en: 'A what-if holds no reserves to compare with. Project the valuation itself, with a stress.',
    ja: '試算の評価は積み立てられていません。元の評価を、ストレスを付けて計算してください。',
  },
  'curve-too-steep': {
    en: 'The curve rises too steeply to be par yields: it gives no positive discount factor at {years} years.',
    ja: 'イールドカーブの傾きが急すぎます。パーイールドとして読むと、{years} 年の割引係数が正になりません。',
  },
  'too-many-groups': {
    en: 'Its groups times its stresses, with the base, come to more than {most}. Group by fewer keys, or run fewer stresses at a time.',
    ja: '区分の数とストレスの数（基本を含む）の積が {most} を超えます。区分を減らすか、ストレスを分けて実行してください。',
  },
  'projection-book-differs': {
    en: 'The book is no longer the one that valuation {id} valued. Check it with "hoken replica verify".',
    ja: '契約の内容が評価 {id} の時点と一致しません。「hoken replica verify」で確認してください。',
  },
  'policy-not-in-projection': {
    en: 'Policy {policyNumber} was not in force at the end of {month}, so it is not in this projection.',
    ja: '契約 {policyNumber} は {month} 末に有効でなかったため、この計算には含まれません。',
  },
  'unknown-stress': {
    en: 'The run has no stress "{name}". It has: {names}.',
    ja: 'この計算にストレス「{name}」はありません。指定できるのは {names} です。',
  },
  'no-experience': {
    en: 'No valuation from {from} to {to} has any exposure. A book has some from the month after its first close.',
    ja: '{from} から {to} までの評価には経過契約がありません。実績は最初の締めの翌月から蓄積されます。',
  },
  'experience-on-several-bases': {
    en: 'Those months were valued on several bases. Choose one of: {bases}.',
    ja: 'この期間は複数の評価基礎で評価されています。{bases} から選んでください。',
  },
  'month-has-no-projection': {
    en: '{month} has no projection. "hoken projection run" starts one.',
    ja: '{month} の将来収支の計算はありません。「hoken projection run」で開始できます。',
  },
} as const satisfies Record<string, Wording>;
