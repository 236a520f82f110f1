import type { Wording } from '../wording.ts';

export const RESERVING_MESSAGES = {
  'valuation-defect': {
    en: "Hoken failed on this policy, through no fault in its data. The log has the cause under the policy's number.",
    ja: 'Hoken の不具合のため評価できませんでした。契約データの誤りではありません。原因は証券番号とともにログに記録されています。',
  },
  'completed-run': {
    en: 'Only a completed valuation can be approved, and this one is {status}.',
    ja: '承認できるのは計算が完了した評価だけです。この評価は「{status:term}」です。',
  },
  'real-basis': {
    en: 'A what-if cannot be approved.',
    ja: '試算は承認できません。',
  },
  'no-exceptions': {
    en: 'Policies that could not be valued: {count}. Mend them, and run the month again.',
    ja: '評価できなかった契約が {count} 件あります。修正してから、この月をもう一度計算してください。',
  },
  'four-eyes': {
    en: '{user} asked for this valuation, so someone else must approve it.',
    ja: 'この評価は {user} が依頼したため、別の担当者が承認する必要があります。',
  },
  'approved-in-order.already': {
    en: '{month} is already approved on this basis, in valuation {id}.',
    ja: 'この計算基礎では、{month} が評価 {id} ですでに承認されています。',
  },
  'approved-in-order.skipped': {
    en: '{month} must be approved first.',
    ja: '先に {month} を承認してください。',
  },
  'opens-from-approved': {
    en: 'Its movement does not open from the run that was approved for {month}. Run the month again.',
    ja: '増減分析の月初残高が、{month} の承認済の評価と一致しません。この月をもう一度計算してください。',
  },
  'basis-rules-overlap': {
    en: 'Rules {first} and {second} cover the same policies. Part them by issuedFrom, issuedTo or products.',
    ja: 'ルール {first} とルール {second} の対象契約が重複しています。issuedFrom、issuedTo または products で区別してください。',
  },
  'basis-not-found': {
    en: 'There is no such version of the basis "{id}".',
    ja: '計算基礎「{id}」の該当するバージョンは存在しません。',
  },
  'run-without-basis': {
    en: 'There is no basis for this run.',
    ja: 'この評価には計算基礎がありません。',
  },
  'valuation-not-found': {
    en: 'There is no valuation {id}.',
    ja: '評価 {id} は存在しません。',
  },
  'month-already-valued': {
    en: '{month} has already been valued on other control totals.',
    ja: '{month} は、異なるコントロールトータルですでに評価されています。',
  },
  'versions-after-close': {
    en: 'Policy versions for {month} arrived after its close, so the shards read another book.',
    ja: '{month} の契約の版が締めの後に届いたため、締めた時点とは異なる保有契約を読み込みました。',
  },
  'no-basis-at-close': {
    en: 'A valuation basis that runs at close. None has been published.',
    ja: '締めの際に実行する計算基礎が必要です。まだ登録されていません。',
  },
  'earlier-valuation-unfinished': {
    en: 'Valuation {id}, of {month}, must finish or be cancelled first.',
    ja: '先に {month} の評価 {id} を完了するか、取り消してください。',
  },
  'book-differs.policies': {
    en: 'Policies: {here} here, against {closed} in the control totals.',
    ja: '契約件数が一致しません。手元は {here}、コントロールトータルは {closed} です。',
  },
  'book-differs.in-force': {
    en: 'Policies in force: {here} here, against {closed} in the control totals.',
    ja: '有効契約件数が一致しません。手元は {here}、コントロールトータルは {closed} です。',
  },
  'book-differs.sums-assured': {
    en: 'Sums assured in {currency}: {here} here, against {closed} in the control totals.',
    ja: '{currency} 建の保険金額が一致しません。手元は {here}、コントロールトータルは {closed} です。',
  },
  'book-differs.checksum': {
    en: 'Checksum: {here} here, against {closed} in the control totals. Some policy is not at the version that was closed.',
    ja: 'チェックサムが一致しません。手元は {here}、コントロールトータルは {closed} です。締めた時点と版の異なる契約があります。',
  },
  'versions-missing': {
    en: 'Policy versions missing from their histories: {count}.',
    ja: '履歴から欠けている契約の版が {count} 件あります。',
  },
  'catalogue-behind-close': {
    en: 'The catalogue has arrived up to position {arrived}, and the close had seen {needed}.',
    ja: 'カタログは位置 {arrived} までしか届いていません。締めの時点では {needed} でした。',
  },
  'gap-with-dead-letters': {
    en: '{gap} Dead letters that may explain it: {count}.',
    ja: '{gap}原因の可能性があるデッドレターが {count} 件あります。',
  },
  'what-if-basis-version': {
    en: "A what-if takes its base run's version of the basis.",
    ja: '試算には、比較元の評価と同じバージョンの計算基礎を使用します。',
  },
  'what-if-without-base': {
    en: 'A what-if needs a completed valuation of {month} on "{basis}" to compare with.',
    ja: '試算には、比較元として計算基礎「{basis}」による {month} の完了した評価が必要です。',
  },
  'close-not-arrived': {
    en: 'There is no close of {month} that reserving has heard of.',
    ja: '{month} の月次締めは、責任準備金サービスに届いていません。',
  },
  'valuation-not-cancellable': {
    en: 'The valuation is {status}, so it cannot be cancelled.',
    ja: 'この評価は「{status:term}」のため、取り消せません。',
  },
  'policy-not-in-valuation': {
    en: 'There is no policy {policyNumber} in force in this valuation.',
    ja: 'この評価の有効契約に、契約 {policyNumber} は含まれていません。',
  },
  'policy-not-valued': {
    en: 'Policy {policyNumber} could not be valued. {reason}',
    ja: '契約 {policyNumber} は評価できませんでした。{reason}',
  },
  'what-if-without-movement': {
    en: 'There is no movement in a what-if.',
    ja: '試算には増減分析がありません。',
  },
  'valuation-without-results': {
    en: 'Only a completed valuation has results, and this one is {status}.',
    ja: '結果があるのは計算が完了した評価だけです。この評価は「{status:term}」です。',
  },
  'policy-not-projected': {
    en: 'Policy {policyNumber}: {reason}',
    ja: '契約 {policyNumber}: {reason}',
  },
  'capital-run-not-found': {
    en: 'There is no capital run {id}.',
    ja: '資本計算 {id} は存在しません。',
  },
  'whole-valuation': {
    en: 'Capital needs a valuation that has completed with no exceptions.',
    ja: '資本計算には、評価できない契約がなく完了した評価が必要です。',
  },
  'policies-to-project.currency': {
    en: 'The book of {month} has no policy in {currency}.',
    ja: '{month} の保有契約に {currency} 建の契約はありません。',
  },
  'policies-to-project.kind': {
    en: 'The book of {month} has no annuities or single-premium policies.',
    ja: '{month} の保有契約に、年金や一時払の契約はありません。',
  },
  'capital-run-not-cancellable': {
    en: 'The run has {status}, so it cannot be cancelled.',
    ja: 'この計算は「{status:term}」のため、取り消せません。',
  },
  'capital-run-without-results': {
    en: "The run's status is {status}, so it has no results.",
    ja: 'この計算は「{status:term}」のため、結果がありません。',
  },
  'capital-run-defect': {
    en: 'Hoken failed, through no fault in the request. The log has the cause under run {id}.',
    ja: 'Hoken の不具合のため計算できませんでした。依頼内容の誤りではありません。原因はログの計算 {id} に記録されています。',
  },
  'scenario-set-too-short': {
    en: 'The set "{id}" has {months} months, and the book needs {needed}.',
    ja: 'シナリオセット「{id}」は {months} か月分ですが、保有契約には {needed} か月分が必要です。',
  },
  'too-few-scenarios-in-set': {
    en: 'The set has only {count} scenarios.',
    ja: 'このシナリオセットには {count} 本のシナリオしかありません。',
  },
  'unknown-fund-or-class': {
    en: '"{name}" is neither a product\'s fund nor an asset class.',
    ja: '「{name}」は、商品のファンドにも資産クラスにも該当しません。',
  },
  'interest-scenarios-missing': {
    en: 'This needs a scenario set whose class "{name}" has {count} scenarios.',
    ja: 'クラス「{name}」に {count} 本のシナリオを持つシナリオセットが必要です。',
  },
  'no-curve-at-month-end': {
    en: 'There is no yield curve "{curve}" for the end of {month}.',
    ja: '{month} 末のイールドカーブ「{curve}」がありません。',
  },
  'one-interest-path': {
    en: 'A rate or a curve is one path. Give a model or imported rates, or set scenarios to 1.',
    ja: '固定の金利やカーブでは経路が1本になります。モデルか取り込んだ金利を指定するか、scenarios を 1 にしてください。',
  },
  'scenario-set-not-found': {
    en: 'There is no scenario set "{id}".',
    ja: 'シナリオセット「{id}」は存在しません。',
  },
  'scenario-class-exists': {
    en: 'The set "{id}" already has the class "{name}", which cannot change. Import into a set with another id.',
    ja: 'シナリオセット「{id}」にはクラス「{name}」がすでにあり、変更できません。別の ID のセットに取り込んでください。',
  },
  'too-many-scenario-classes': {
    en: 'A set may have up to {most} classes.',
    ja: '1つのセットに登録できるクラスは {most} 個までです。',
  },
  'scenario-set-too-large': {
    en: '{file}: A set may have up to {scenarios} scenarios of {months} months.',
    ja: '{file}: 1つのセットに登録できるのは、{months} か月のシナリオ {scenarios} 本までです。',
  },
  'scenario-classes-differ': {
    en: '{file} has {scenarios} scenarios of {months} months, but the class "{other}" has {otherScenarios} of {otherMonths}.',
    ja: '{file} は {months} か月のシナリオ {scenarios} 本ですが、クラス「{other}」は {otherMonths} か月のシナリオ {otherScenarios} 本です。',
  },
  'series-missing-month': {
    en: 'The series "{series}" has no price in {month}.',
    ja: '系列「{series}」には {month} の価格がありません。',
  },
  'series-not-found': {
    en: 'There is no unit price of "{series}".',
    ja: '「{series}」の基準価額は存在しません。',
  },
} as const satisfies Record<string, Wording>;
