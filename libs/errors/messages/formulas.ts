import type { Wording } from '../wording.ts';

export const FORMULAS_MESSAGES = {
  'term-on-whole-life': {
    en: 'Whole life has no term. Leave it out.',
    ja: '終身保険に保険期間はありません。指定を外してください。',
  },
  'term-needed': {
    en: 'The {plan} plan needs a term in years.',
    ja: '{plan:term}には保険期間（年数）が必要です。',
  },
  'plan-needs-term': {
    en: 'The {plan} plan needs {term}.',
    ja: '{plan:term}には{term:term}が必要です。',
  },
  'term-not-for-plan': {
    en: 'The {plan} plan has no {term}. Leave it out.',
    ja: '{plan:term}に{term:term}はありません。指定を外してください。',
  },
  'claim-costs-age-missing': {
    en: 'The claim costs run from age {startAge} to {lastAge}, and the cover needs age {age}. Add it, or set lastAgeAndOver.',
    ja: '予定給付日数は {startAge} 歳から {lastAge} 歳までで、{age} 歳の値がありません。追加するか、lastAgeAndOver を指定してください。',
  },
  'premiums-outlast-cover': {
    en: 'Premiums for {payingYears} years outlast the cover of {termYears} years.',
    ja: '払込期間（{payingYears} 年）が保険期間（{termYears} 年）を超えています。',
  },
  'interest-missing': {
    en: 'There is no interest rate for policy year {policyYear}.',
    ja: '第 {policyYear} 保険年度の利率がありません。',
  },
  'loadings-reach-premium': {
    en: 'The loadings on the premium must add to less than 1.',
    ja: '保険料比例の付加保険料率の合計は 1 未満にしてください。',
  },
  'loadings-leave-nothing': {
    en: 'The loadings on the premium leave nothing to pay for the cover.',
    ja: '付加保険料を差し引くと、保障に充てる保険料が残りません。',
  },
  'modal-factor-missing': {
    en: 'The product needs an entry in modalFactors for {mode} premiums.',
    ja: '商品の modalFactors に{mode:term}の係数が必要です。',
  },
  'annuitant-outlived-table': {
    en: 'The annuitant has outlived the mortality table.',
    ja: '年金受取人の年齢が生命表の最終年齢を超えています。',
  },
  'cash-value-above-death-benefit': {
    en: 'The cash value exceeds the death benefit, first at the end of policy year {year}.',
    ja: '解約返戻金が死亡保険金を上回ります。最初に上回るのは第 {year} 保険年度末です。',
  },
} as const satisfies Record<string, Wording>;
