import type { Wording } from '../wording.ts';

export const MONTH_END_MESSAGES = {
  'opening-not-valued': {
    en: 'It could not be valued at the opening, {date}. {reason}',
    ja: '月初（{date}）時点の評価ができませんでした。{reason}',
  },
  'movement-not-explained': {
    en: 'Its movement could not be worked out. {reason}',
    ja: '増減の内訳を計算できませんでした。{reason}',
  },
  'shard-failed': {
    en: 'Shard {shard} could not be valued. {reason}',
    ja: 'シャード {shard} を評価できませんでした。{reason}',
  },
  'shard-dead-letter': {
    en: 'Shard {shard} was set aside as dead letter {id}. {reason}',
    ja: 'シャード {shard} はデッドレター {id} として退避されました。{reason}',
  },
  'run-defect': {
    en: 'Hoken failed, through no fault in the book. The log has the cause under valuation {id}.',
    ja: 'Hoken の不具合のため計算できませんでした。契約データの誤りではありません。原因はログの評価 {id} に記録されています。',
  },
  'earlier-figure-used': {
    en: 'The {kind} "{series}" of {date} stands in for {wanted}. Policies: {count}.',
    ja: '{wanted} の{kind}「{series}」がないため、{date} のもので代用しています。対象は {count} 件です。',
  },
  'close-superseded': {
    en: 'Restatement {restatement} of {month} has replaced the close that this run values. Use a run of the restated book.',
    ja: 'この評価の対象とした {month} の締めは、第 {restatement} 回の再締めで置き換えられました。再締め後の評価を使用してください。',
  },
  'opens-from-restated': {
    en: '{month} was restated after this run opened from it. Run the month again.',
    ja: 'この評価の月初残高とした {month} は、その後に再締めされました。この月をもう一度計算してください。',
  },
  'restatement-arriving': {
    en: 'Versions named by restatement {restatement} of {month}: {here} here, against {replaced}.',
    ja: '{month} の第 {restatement} 回の再締めが指定する版は {replaced} 件ですが、手元には {here} 件あります。',
  },
  'restatement-not-arrived': {
    en: 'Restatement {restatement} of {month}, which this month opens from, has not arrived.',
    ja: '月初残高の基になる {month} の第 {restatement} 回の再締めが届いていません。',
  },
  'restatement-contradicted': {
    en: 'Restatement {restatement} of {month} has already arrived with other content. Send a correction under the next number.',
    ja: '{month} の第 {restatement} 回の再締めは、異なる内容ですでに届いています。訂正は次の番号で送ってください。',
  },
  'restate-latest-month': {
    en: 'Only the latest month can be restated, and the close of {latest} has been asked for.',
    ja: '再締めできるのは最新の月だけです。すでに {latest} の締めが依頼されています。',
  },
  'restate-closed-month': {
    en: '{month} is still closing, so it cannot be restated yet.',
    ja: '{month} は締め処理中のため、まだ再締めできません。',
  },
  'restate-before-approval': {
    en: '{month} has been approved, so its close stands. The correction will show in the next month.',
    ja: '{month} は承認済のため、再締めできません。訂正は翌月に反映されます。',
  },
  'restate-after-import': {
    en: 'An import is under way. Restate when it has ended.',
    ja: '取込を実行中です。終了してから再締めしてください。',
  },
  'nothing-to-restate': {
    en: 'No extract has changed {month} since it was last closed. Import the corrected one as at {lastDay} first.',
    ja: '{month} を最後に締めてから、抽出データによる変更はありません。先に、訂正した抽出データを基準日 {lastDay} で取り込んでください。',
  },
  'restatement-needs-reason': {
    en: 'Say why with --reason, or add --preview to see what would change.',
    ja: '--reason で理由を指定してください。変更内容の確認だけなら --preview を指定します。',
  },
  'restatement-changed': {
    en: 'The book has changed since the preview. Preview the restatement again.',
    ja: 'プレビューの後に保有契約が変わりました。もう一度プレビューしてください。',
  },
  'policy-not-removable': {
    en: 'Policy {policyNumber} cannot be left out. It must be mirrored, and have no extract later than {lastDay}.',
    ja: '契約 {policyNumber} は除外できません。除外できるのは、他システムの契約で、{lastDay} より後の抽出データがないものだけです。',
  },
  'dead-letters-before-close': {
    en: 'Reserving has dead letters, which may hold policies or prices that the valuation needs: {count}.',
    ja: '責任準備金サービスにデッドレターが {count} 件あります。評価に必要な契約や価格が含まれている可能性があります。',
  },
  'check-unavailable': {
    en: 'Reserving did not say what the valuation of {month} would lack. The close goes ahead.',
    ja: '{month} の評価に不足するものを責任準備金サービスから取得できませんでした。締めは続行します。',
  },
  'check-unfinished': {
    en: 'Only the first {count} policies were checked. "hoken month check {month}" checks them all.',
    ja: '確認したのは最初の {count} 件だけです。全件は「hoken month check {month}」で確認できます。',
  },
  'check-behind': {
    en: 'Reserving has not read every event yet, so this list may be out of date.',
    ja: '責任準備金サービスに未処理のイベントがあるため、この一覧は最新でない可能性があります。',
  },
  'close-held-up': {
    en: 'The close of {month} is held up. {reason} Import any price or yield that is missing, or let an import end. The close then carries on by itself, and "hoken month close {month}" follows it again.',
    ja: '{month} の締めは保留されています。{reason}不足している価格や金利を取り込むか、実行中の取込の終了を待ってください。その後、締めは自動で再開します。進捗は「hoken month close {month}」で確認できます。',
  },
  'valuation-held-up': {
    en: 'Valuation {id} is held up. {reason} Supply what it waits for: "hoken status" and "hoken dead-letter list reserving" show what has not arrived. It then carries on by itself, and "hoken valuation show {id}" follows it again.',
    ja: '評価 {id} は保留されています。{reason}不足しているものを補ってください。未着のものは「hoken status」と「hoken dead-letter list reserving」で確認できます。その後、評価は自動で再開します。進捗は「hoken valuation show {id}」で確認できます。',
  },
  'work-not-moving': {
    en: 'It has made no progress for {seconds} seconds.',
    ja: '{seconds} 秒間、進捗がありません。',
  },
  'close-not-delivered': {
    en: 'The latest close of {month} has not reached reserving. "hoken status" shows what is behind, and "hoken replica republish policy" sends it again.',
    ja: '{month} の最新の締めが責任準備金サービスに届いていません。遅れは「hoken status」で確認でき、「hoken replica republish policy」で再送できます。',
  },
  'valuation-has-opening-exceptions': {
    en: 'Policies that could not be valued at the opening, whose movement is unexplained: {count}.',
    ja: '月初時点の評価ができず、増減を説明できない契約が {count} 件あります。',
  },
} as const satisfies Record<string, Wording>;
