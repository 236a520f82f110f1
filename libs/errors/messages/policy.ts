import type { Wording } from '../wording.ts';

export const POLICY_MESSAGES = {
  'version-moved-on': {
    en: 'Policy {policyNumber} is now at version {version}, not {expectedVersion}. Look at it again.',
    ja: '契約 {policyNumber} の現在の版は {expectedVersion} ではなく {version} です。内容をもう一度確認してください。',
  },
  'preview-first': {
    en: 'This undoes later transactions. Preview it, and send the version shown there as expectedVersion.',
    ja: 'この変更は後続の取引を取り消します。プレビューを確認し、そこに表示された版を expectedVersion として送信してください。',
  },
  'received-once': {
    en: 'This amount has already been received on this day. If it is another payment, give it a reference of its own.',
    ja: '同じ日に同じ金額がすでに入金されています。別の入金であれば、固有の照会番号を付けてください。',
  },
  'policy-unchanged.since-quote': {
    en: 'The policy has changed since the quote. Quote again.',
    ja: '見積の後に契約が変更されています。もう一度見積を作成してください。',
  },
  'policy-unchanged.since-listing': {
    en: 'The policy is not as it was listed. {change}',
    ja: '契約の内容が出品時と異なります。{change}',
  },
  'policy-exists': {
    en: 'Policy {policyNumber} already exists.',
    ja: '証券番号 {policyNumber} の契約はすでに存在します。',
  },
  'pending-change-not-found': {
    en: 'There is no pending change {id}.',
    ja: '予約中の変更 {id} は存在しません。',
  },
  'pending-change-settled': {
    en: 'Change {id} has already been {status}.',
    ja: '変更 {id} はすでに{status:term}です。',
  },
  'steps-due': {
    en: 'Policies with steps due by {date}: {count}.',
    ja: '{date} までの処理が残っている契約が {count} 件あります。',
  },
  'policy-held-up': {
    en: 'Policy {policyNumber} is held up: {reason}',
    ja: '契約 {policyNumber} は保留中です。{reason}',
  },
  'pending-changes-due': {
    en: 'Pending changes due by {date}: {count}.',
    ja: '{date} までに反映すべき予約中の変更が {count} 件あります。',
  },
  'book-empty': {
    en: 'No policy is on record by {lastDay}.',
    ja: '{lastDay} 時点で記録されている契約がありません。',
  },
  'extracts-out-of-date': {
    en: 'Mirrored policies in force with no extract as at {lastDay} or later, which would be valued as last seen: {count}.',
    ja: '{lastDay} 以降を基準日とする抽出データのない、他システムの有効契約が {count} 件あります。これらは最後に取り込んだ状態で評価されます。',
  },
  'policies-recorded-late': {
    en: 'Policies issued by {lastDay} but on record only from a later month, which would be left out: {count}.',
    ja: '契約日が {lastDay} 以前で、翌月以降に記録された契約が {count} 件あります。これらは評価の対象外になります。',
  },
  'month-not-over': {
    en: '{month} cannot close before its last day. Today is {today}.',
    ja: '{month} は末日になるまで締められません。本日は {today} です。',
  },
  'month-out-of-order': {
    en: 'Months close in order, and the next is {next}.',
    ja: '月次締めは順番に行います。次に締める月は {next} です。',
  },
  'book-is-current': {
    en: '{warnings:sentences} To close all the same, set despiteCautions (--despite-cautions).',
    ja: '{warnings:sentences}このまま締める場合は despiteCautions（--despite-cautions）を指定してください。',
  },
  'import-under-way': {
    en: 'An import is under way.',
    ja: '取込を実行中です。',
  },
  'close-not-found': {
    en: 'There is no close of {month}.',
    ja: '{month} の月次締めは存在しません。',
  },
  'import-not-found': {
    en: 'There is no import {id}.',
    ja: '取込 {id} は存在しません。',
  },
  'import-cancelled': {
    en: 'Cancelled by {user}. Nothing was applied.',
    ja: '{user} が取込を中止しました。何も反映していません。',
  },
  'import-not-cancellable': {
    en: 'The import has already ended, and applied nothing.',
    ja: 'この取込はすでに終了しており、何も反映していません。',
  },
  'import-not-cancellable.applied': {
    en: 'The import has already been applied, so it cannot be cancelled.',
    ja: 'この取込はすでに反映済みのため、中止できません。',
  },
  'as-at-after-today': {
    en: 'The date {date} is after today, {today}.',
    ja: '基準日 {date} は本日（{today}）より後です。',
  },
  'extract-of-administered-policy': {
    en: 'Policy {policyNumber} is administered here, so an extract cannot change it.',
    ja: '契約 {policyNumber} は本システムで管理しているため、抽出データでは変更できません。',
  },
  'extract-out-of-date': {
    en: 'Policy {policyNumber} is already on record as at a later date, {asOf}.',
    ja: '契約 {policyNumber} は、より新しい基準日 {asOf} ですでに記録されています。',
  },
  'extract-of-other-date': {
    en: 'The latest extract of policy {policyNumber} is as at {asOf}, not {asAt}.',
    ja: '契約 {policyNumber} の最新の抽出データの基準日は、{asAt} ではなく {asOf} です。',
  },
  'payment-after-today': {
    en: '{date} is after today, {today}.',
    ja: '{date} は本日（{today}）より後です。',
  },
  'preview-first.payment': {
    en: 'This payment changes which later transactions stand, or leaves an amount to recover. Enter it by itself, to see the preview.',
    ja: 'この入金により、後続の取引の有効・無効が変わるか、回収額が生じます。個別に入力して、プレビューを確認してください。',
  },
  'bad-rows.one': {
    en: '1 row is bad, so nothing was applied.',
    ja: 'エラーのある行が 1 件あるため、何も反映していません。',
  },
  'bad-rows': {
    en: '{count} rows are bad, so nothing was applied.',
    ja: 'エラーのある行が {count} 件あるため、何も反映していません。',
  },
  'no-usable-row': {
    en: 'There is no row that can be used.',
    ja: '取り込める行がありません。',
  },
  'value-unusable': {
    en: '{value} cannot be used. {reason}',
    ja: '{value} は使用できません。{reason}',
  },
  'duplicate-policy-row': {
    en: 'Policy {policyNumber} is also on row {other}.',
    ja: '契約 {policyNumber} は {other} 行目にもあります。',
  },
  'duplicate-payment-row': {
    en: 'The same payment to policy {policyNumber} is on row {other}. If there were two, give each a reference.',
    ja: '契約 {policyNumber} への同じ入金が {other} 行目にもあります。2件の入金であれば、それぞれに照会番号を付けてください。',
  },
  'recorded-as-ended': {
    en: 'Recorded as {status}, so it is not valued.',
    ja: '「{status:term}」として記録したため、評価の対象外です。',
  },
  'recorded-as-ended.on-date': {
    en: 'Recorded as {status} on {date}, so it is not valued.',
    ja: '{date} 付の「{status:term}」として記録したため、評価の対象外です。',
  },
  'absent-from-file': {
    en: 'Not in this file. It stays in force, as it was on {date}.',
    ja: 'このファイルにはありません。{date} 時点の状態のまま有効とします。',
  },
  'payment-maybe-received': {
    en: 'This amount has already been received on this day, and only one of the two has a reference. If it is another payment, enter it by itself.',
    ja: '同じ日に同じ金額がすでに入金されており、照会番号は一方にしかありません。別の入金であれば、個別に入力してください。',
  },
  'mirrored-book': {
    en: 'The mirrored book',
    ja: '他システムの契約の写し',
  },
  'import-defect': {
    en: 'Something went wrong, and nothing was applied. The log has it under import {id}.',
    ja: 'Hoken の不具合のため、何も反映していません。原因はログの取込 {id} に記録されています。',
  },
  'not-in-future.death': {
    en: 'A death cannot have a future date.',
    ja: '死亡には将来の日付を指定できません。',
  },
  'not-in-future.reversal': {
    en: 'A reversal cannot have a future date.',
    ja: '取引の取消には将来の日付を指定できません。',
  },
} as const satisfies Record<string, Wording>;
