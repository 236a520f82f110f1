import type { Wording } from '../wording.ts';

export const ACTUARIAL_MESSAGES = {
  'yield-month-missing': {
    en: 'The valuation rate for {year} needs the series "{series}" for {month}.',
    ja: '{year}年の評価利率の計算には、系列「{series}」の {month} の利回りが必要です。',
  },
  'amount-too-precise': {
    en: '{text} is not an amount of {currency}, whose amounts are given to {digits} decimal places.',
    ja: '{text} は {currency} の金額として使えません。小数第{digits}位までで指定してください。',
  },
  'amount-too-precise.whole': {
    en: '{text} is not an amount of {currency}, whose amounts are whole numbers.',
    ja: '{text} は {currency} の金額として使えません。整数で指定してください。',
  },
  'mortality-name.makeham': {
    en: "Makeham's law to age {lastAge}",
    ja: '最終年齢{lastAge}歳のメーカムの法則',
  },
  'mortality-name.unnamed': { en: 'The mortality table', ja: '死亡表' },
  'mortality-name': { en: 'Table {name}', ja: '死亡表「{name}」' },
  'mortality-not-closed': {
    en: '{table} does not run to the end of life. Its last rate must be 1.',
    ja: '{table}が最終年齢まで続いていません。最後の死亡率は 1 にしてください。',
  },
  'mortality-age-missing': {
    en: '{table} has no rate for age {age}.',
    ja: '{table}に{age}歳の死亡率がありません。',
  },
  'mortality-age-missing.select': {
    en: '{table} has no rate for age {age} (issued at {issueAge}).',
    ja: '{table}に{age}歳（契約年齢{issueAge}歳）の死亡率がありません。',
  },
  'improvement-age-missing': {
    en: 'The improvement scale has no rate for age {age}.',
    ja: '死亡率の改善率に{age}歳の値がありません。',
  },
  'improvement-year-missing': {
    en: 'The improvement scale has no rate for the year {year}. Use a scale that starts earlier.',
    ja: '死亡率の改善率に {year} 年の値がありません。より早い年から始まる改善率を使用してください。',
  },
  'improvement-needs-base-year': {
    en: "The improvement scale is by calendar year. Give improvement.baseYear, the year of the mortality table's rates.",
    ja: 'この改善率は暦年別です。improvement.baseYear に、生命表の死亡率の基準年を指定してください。',
  },
  'improvement-needs-issue-year': {
    en: 'Improvement from a base year needs improvement.issueYear or improvement.birthYear here. Give one.',
    ja: '基準年からの死亡率改善には、ここでは improvement.issueYear または improvement.birthYear が必要です。どちらかを指定してください。',
  },
  'selection-age-missing': {
    en: 'The selection factors have none for issue age {issueAge}.',
    ja: '選択係数に契約年齢 {issueAge}歳の値がありません。',
  },
  'selection-on-select-table': {
    en: 'The table has select rates of its own, so selection factors would count selection twice. Use an ultimate table, or leave out selection.',
    ja: 'この表にはすでに選択死亡率があるため、選択係数を掛けると選択効果が二重になります。終局表を使うか、selection を外してください。',
  },
  'improvement-empty': {
    en: 'Give the improvement for at least one age.',
    ja: '少なくとも1つの年齢について改善率を指定してください。',
  },
  'unknown-table': { en: 'The catalogue has no table "{id}".', ja: '表「{id}」は登録されていません。' },
  'mortality-source-incomplete': {
    en: 'Mortality needs a table, makeham with lastAge, or rates with startAge.',
    ja: '死亡率には、table、makeham と lastAge、rates と startAge のいずれかを指定してください。',
  },
  'target-year-out-of-force': {
    en: 'No policy is in force at the end of year {year}.',
    ja: '第{year}保険年度末に残存する契約がありません。',
  },
  'target-unreachable': {
    en: 'No premium above 0 meets the target. Check it against the expenses on the premium.',
    ja: '目標を満たす正の保険料がありません。保険料比例の事業費と目標を確認してください。',
  },
  'rating-level-without-claims': {
    en: 'The level {level} of {factor} has no claims, so its cover would be free. Merge it with another.',
    ja: '要因 {factor} の水準 {level} には支払がなく、保険料が 0 になります。他の水準と統合してください。',
  },
  'tariff-does-not-converge': {
    en: 'The tariff does not settle. Merge thin levels, or drop a factor that nearly repeats another.',
    ja: '料率が収束しません。データの少ない水準を統合するか、他とほぼ重複する要因を除いてください。',
  },
  'no-survivors-at-renewal': {
    en: 'Nobody survives year {year}. Choose an earlier renewal.',
    ja: '第{year}保険年度末の生存者がいません。更新の時期を早めてください。',
  },
  'up-probability-out-of-range': {
    en: 'In year {year} the chance of a rise would be {probability}. Widen up and down around interest and mortality.',
    ja: '第{year}保険年度の上昇確率が {probability} になります。利率と死亡率をはさむように up と down の幅を広げてください。',
  },
  'too-few-returns': {
    en: 'A fit needs {fewest} monthly returns, and there are {count}.',
    ja: '推定には月次収益率が{fewest}件必要ですが、{count}件しかありません。',
  },
  'returns-constant': {
    en: 'The returns do not vary, so there is nothing to fit.',
    ja: '収益率に変動がないため、推定できません。',
  },
  'unknown-scenario-class': {
    en: 'The scenarios have no class "{name}", only {names}.',
    ja: 'シナリオに資産クラス「{name}」はありません。あるのは {names} です。',
  },
  'correlation-repeated': {
    en: 'The pair {first} and {second} is repeated, or is one class.',
    ja: '{first} と {second} の組が重複しているか、同じ資産クラスどうしです。',
  },
  'correlations-inconsistent': {
    en: 'These correlations cannot all hold at once.',
    ja: 'これらの相関係数は同時には成り立ちません。',
  },
  'life-expectancy-beyond-table': {
    en: 'A life expectancy of {months} months runs past the end of the mortality table.',
    ja: '平均余命{months}か月は、死亡表の最終年齢を超えます。',
  },
  'pool-cover-ended': {
    en: 'The cover ends after {termYears} years.',
    ja: '保険期間は{termYears}年で満了します。',
  },
  'standard-reserve-not-positive': {
    en: 'The standard reserve at duration {year} is not above 0, so there is no ratio to it.',
    ja: '経過{year}年の標準の責任準備金が 0 以下のため、比率を計算できません。',
  },
  'too-few-ages-to-smooth': {
    en: 'Smoothing over {terms} terms needs at least as many ages.',
    ja: '{terms}項の平滑化には、それ以上の数の年齢が必要です。',
  },
  'experience-ages-not-consecutive': {
    en: 'Age {age} follows age {previous}. Give every age once, in order.',
    ja: '{previous}歳の次が{age}歳になっています。すべての年齢を1回ずつ、順に指定してください。',
  },
  'deaths-exceed-exposure': {
    en: 'Age {age} has more deaths than exposure. Check the two columns.',
    ja: '{age}歳の死亡数が経過契約数を超えています。2つの列を確認してください。',
  },
  'tail-does-not-fit': {
    en: 'A tail needs {fewest} or more ages from {age}, with rates that rise steadily. Fit from another age.',
    ja: '高齢部分の推定には、{age}歳以降に死亡率が着実に上昇する年齢が{fewest}個以上必要です。推定の開始年齢を変えてください。',
  },
  'tail-starts-outside-experience': {
    en: 'The tail must start at an age of the experience, or the next one.',
    ja: '高齢部分は、実績のある年齢か、その次の年齢から始めてください。',
  },
  'tail-ends-before-start': {
    en: 'The tail ends before it starts.',
    ja: '高齢部分の最終年齢が開始年齢より前になっています。',
  },
} as const satisfies Record<string, Wording>;
