import type { Wording } from '../wording.ts';

export const CONTINGENCY_MESSAGES = {
  'expected-interest-bands': {
    en: 'Expected bands whose upTo rises, and a last one without upTo.',
    ja: 'upTo は昇順に指定し、最後の区分では省略してください。',
  },
  'expected-factors-in-order': {
    en: 'Expected each set of factors to be from a later day than the one before.',
    ja: '係数は from の昇順に、日付が重複しないように指定してください。',
  },
  'contingency-rules-not-found': {
    en: 'Basis {basis} has no such rules for contingency reserves. Publish them with "hoken contingency publish".',
    ja: '評価基礎 {basis} に該当する危険準備金の基準がありません。"hoken contingency publish" で登録してください。',
  },
  'contingency-factors-missing': {
    en: 'The rules have no factors for a year that ends on {date}. Publish some from that day or before.',
    ja: '{date} に終わる事業年度の係数がありません。その日以前から適用される係数を登録してください。',
  },
  'contingency-year-not-found': {
    en: 'No year ending in {yearEnd} is booked on basis {basis}.',
    ja: '評価基礎 {basis} には {yearEnd} に終わる事業年度の計上がありません。',
  },
  'contingency-year-booked': {
    en: 'The year ending in {yearEnd} was booked by {user}, and cannot be changed. Put it right in the next year.',
    ja: '{yearEnd} に終わる事業年度は {user} が計上済みのため変更できません。翌事業年度で修正してください。',
  },
  'contingency-in-order': {
    en: 'Years are booked in order. The last ended in {booked}, so the next ends in {next}.',
    ja: '事業年度は順に計上します。計上済みの最後の年度末は {booked} のため、次の年度末は {next} です。',
  },
  'contingency-not-ready': {
    en: 'The year cannot be booked yet. {obstacles:sentences}',
    ja: 'この事業年度はまだ計上できません。{obstacles:sentences}',
  },
  'not-fiscal-year-end': {
    en: 'The fiscal year ends in month {month}. Name that month, or publish another fiscalYearEnd.',
    ja: '事業年度末は {month} 月です。その月を指定するか、fiscalYearEnd を変更して登録してください。',
  },
  'year-end-not-valued': {
    en: '{month} has no completed valuation of its standing close on basis {basis} that is free of exceptions. Close the month, or mend it and run it again.',
    ja: '{month} には、現在有効な締めに対する評価基礎 {basis} の、例外のない完了した評価がありません。月を締めるか、原因を修正して再実行してください。',
  },
  'year-end-not-approved': {
    en: 'The valuation of {month} is not approved. Approve {id} first.',
    ja: '{month} の評価が承認されていません。先に {id} を承認してください。',
  },
  'run-without-measures': {
    en: 'The valuation of {month} was stored without the measures of risk. Run it again with "hoken valuation run {month} --basis {basis} --basis-version {version}".',
    ja: '{month} の評価にはリスクの計測値が保存されていません。"hoken valuation run {month} --basis {basis} --basis-version {version}" で再実行してください。',
  },
  'opening-balances-needed': {
    en: 'The first year needs its opening balances, in {field}.',
    ja: '最初の事業年度には期首残高が必要です。{field} に入力してください。',
  },
  'opening-measures-needed': {
    en: '{month} has no valuation to measure the rises from. Enter its measures in {field}.',
    ja: '増加額の基準となる {month} の評価がありません。その時点の計測値を {field} に入力してください。',
  },
  'opening-already-booked': {
    en: 'This year opens from the one that was booked for {yearEnd}. Leave the opening out.',
    ja: 'この事業年度の期首は、計上済みの {yearEnd} の期末から引き継ぎます。opening は指定しないでください。',
  },
  'interest-gain-needed': {
    en: "Enter the year's interest gain in {field}, even if it is 0.",
    ja: '当年度の利差損益を、0 の場合も {field} に入力してください。',
  },
  'guarantees-not-measured': {
    en: 'No run has measured the guarantee fees and claims of {months}. Run those months again, or enter their fees less claims in {field}.',
    ja: '{months} の最低保証に係る収支を計測した評価がありません。その月の評価を再実行するか、収支残を {field} に入力してください。',
  },
  'guarantee-claims-unpriced': {
    en: 'A claim on a guarantee in {months} had no unit price for its day. Enter its cost, as a negative amount, in {field}.',
    ja: '{months} の最低保証の支払に、その日のユニット価格がないものがあります。支払額を負の値で {field} に入力してください。',
  },
  'extra-addition-above-limit': {
    en: 'The limit of reserve {reserve} leaves room for an extra addition of {room} at most.',
    ja: '危険準備金{reserve}の積立限度額により、追加で積み立てられるのは {room} までです。',
  },
  'drawing-for-other-loss': {
    en: 'Reserve {reserve} can be drawn only for a loss of the kind "{kind}".',
    ja: '危険準備金{reserve}を取り崩せるのは、種類が "{kind}" の損失に充てる場合だけです。',
  },
  'loss-not-in-result': {
    en: "The year's result for reserve {reserve} is {result}, which does not show a loss of {loss}.",
    ja: '危険準備金{reserve}に係る当年度の損益は {result} で、{loss} の損失は生じていません。',
  },
  'drawing-above-loss': {
    en: 'A drawing on reserve {reserve} cannot be more than its loss of {loss}.',
    ja: '危険準備金{reserve}の取崩額は、損失額 {loss} を超えられません。',
  },
  'drawing-above-balance': {
    en: 'A drawing on reserve {reserve} cannot be more than its opening balance of {balance}.',
    ja: '危険準備金{reserve}の取崩額は、期首残高 {balance} を超えられません。',
  },
} as const satisfies Record<string, Wording>;
