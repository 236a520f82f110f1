import type { Wording } from '../wording.ts';

export const HOSTING_MESSAGES = {
  'unknown-item': {
    en: 'The catalogue has no {kind} "{id}". It has {others}.',
    ja: '{kind:term}「{id}」は登録されていません。登録されているのは {others} です。',
  },
  'unknown-item.none-yet': {
    en: 'The catalogue has no {kind} "{id}". It has none yet.',
    ja: '{kind:term}「{id}」は登録されていません。まだ1件も登録がありません。',
  },
  'unknown-version': {
    en: 'The {kind} "{id}" has no version {version}. Its latest is {latest}.',
    ja: '{kind:term}「{id}」にバージョン {version} はありません。最新は {latest} です。',
  },
  'product-not-on-sale': {
    en: 'The product "{id}" was not on sale on {date}. It is sold from {salesFrom}.',
    ja: '商品「{id}」は {date} には販売されていません。販売開始日は {salesFrom} です。',
  },
  'product-published-later': {
    en: 'The product "{id}" was not yet in the catalogue that this run uses.',
    ja: '商品「{id}」は、この計算が使う時点のカタログにはまだ登録されていません。',
  },
  'republication-not-found': {
    en: 'There is no republication {id}.',
    ja: '再送信 {id} は存在しません。',
  },
  'event-not-json': {
    en: 'The message is not JSON in UTF-8.',
    ja: 'メッセージが UTF-8 の JSON ではありません。',
  },
  'behind-dead-letter': {
    en: 'Waiting behind dead letter {id}, which has the same key.',
    ja: '同じキーを持つデッドレター {id} の処理を待っています。',
  },
  'dead-letter-not-found': {
    en: 'There is no dead letter {id}.',
    ja: 'デッドレター {id} は存在しません。',
  },
  'log-gap': {
    en: 'Events of {topic} were lost before they were read. Run `hoken replica rebuild {service}`. If your own system writes that topic, send them again and run `hoken replica close-gaps {service} {topic}`.',
    ja: '{topic} のイベントが、読み込まれる前に失われました。`hoken replica rebuild {service}` を実行してください。自社システムが書き込むトピックの場合は、再送してから `hoken replica close-gaps {service} {topic}` を実行してください。',
  },
  'event-defect': {
    en: 'Hoken failed on this message. The log has the cause under failure {failureId}.',
    ja: 'Hoken の不具合のため、このメッセージを処理できませんでした。原因はログの障害 ID {failureId} に記録されています。',
  },
  'item-contradicted': {
    en: 'The {kind} "{id}" version {version} contradicts what is at position {position}.',
    ja: '{kind:term}「{id}」のバージョン {version} は、カタログの位置 {position} にある内容と矛盾しています。',
  },
  'catalogue-behind': {
    en: 'The catalogue has not arrived up to position {position}. Try again shortly.',
    ja: 'カタログが位置 {position} まで届いていません。しばらくしてからもう一度お試しください。',
  },
  'product-not-arrived': {
    en: 'Version {version} of the product "{id}", or a table of it, has not arrived.',
    ja: '商品「{id}」のバージョン {version}、またはその死亡率表がまだ届いていません。',
  },
  'table-id-taken': {
    en: 'The id "{id}" belongs to another kind of table. Choose a new id.',
    ja: 'ID「{id}」は別の種類の表で使われています。新しい ID を指定してください。',
  },
  'wrong-kind-of-table': {
    en: 'The table "{id}" holds {held} rates, and {needed} rates are needed here.',
    ja: '表「{id}」は{held:term}の表ですが、ここでは{needed:term}の表が必要です。',
  },
  'policy-not-found': {
    en: 'There is no policy {policyNumber}.',
    ja: '証券番号 {policyNumber} の契約は存在しません。',
  },
  'history-not-arrived': {
    en: 'Part of the history of policy {policyNumber} has not arrived. Try again shortly.',
    ja: '契約 {policyNumber} の履歴の一部がまだ届いていません。しばらくしてからもう一度お試しください。',
  },
  'version-contradicted': {
    en: 'Policy {policyNumber} already has a version {version}, with other content.',
    ja: '契約 {policyNumber} には、内容の異なる版 {version} がすでにあります。',
  },
  'before-first-record': {
    en: 'The record of policy {policyNumber} begins on {firstDate}.',
    ja: '契約 {policyNumber} の記録は {firstDate} から始まります。',
  },
  'policy-version-not-found': {
    en: 'There is no such version of the policy.',
    ja: '契約の該当する版が存在しません。',
  },
  'rate-limit-reached': {
    en: 'The limit is {limit} requests a minute. Try again in {seconds} s.',
    ja: 'リクエストは1分あたり {limit} 件までです。{seconds} 秒後にもう一度お試しください。',
  },
  'calculations-waiting': {
    en: '{count} calculations are waiting already. Try again shortly.',
    ja: 'すでに {count} 件の計算が待機しています。しばらくしてからもう一度お試しください。',
  },
  'calculation-too-large': {
    en: 'This needs more than a calculator\'s {seconds} s or {megabytes} MB. Ask for less, or run it on a file with "hoken calc".',
    ja: 'この計算は上限（{seconds} 秒、{megabytes} MB）を超えます。規模を小さくするか、ファイルに保存して "hoken calc" で実行してください。',
  },
  'record-not-replica': {
    en: 'This is the record of the {part}, and nothing leaves it.',
    ja: 'これは {part} の原本であるため、削除できません。',
  },
  'database-down': {
    en: 'the database cannot be reached',
    ja: 'データベースに接続できません',
  },
  'database-down.read-only': {
    en: 'the database is read-only',
    ja: 'データベースが読み取り専用です',
  },
  'database-down.credentials': {
    en: 'the database refuses this user, password or connection',
    ja: 'データベースがユーザー、パスワード、または接続方法を拒否しています',
  },
  'database-down.certificate': {
    en: 'the certificate of the database cannot be trusted',
    ja: 'データベースの証明書を信頼できません',
  },
  'database-down.tls': {
    en: 'no TLS connection can be made to the database',
    ja: 'データベースに TLS で接続できません',
  },
  'database-down.privilege': {
    en: 'the database user lacks a privilege',
    ja: 'データベースのユーザーに必要な権限がありません',
  },
  'database-down.missing': {
    en: 'the database does not exist',
    ja: 'データベースが存在しません',
  },
  'database-down.object-missing': {
    en: 'the database lacks a table, column or function',
    ja: 'データベースに必要なテーブル、列、または関数がありません',
  },
  'database-down.lock-timeout': {
    en: 'a wait for a database lock timed out',
    ja: 'データベースのロック待ちがタイムアウトしました',
  },
  'database-down.timeout': {
    en: 'the database cancelled a statement or timed it out',
    ja: 'データベースの処理が取り消されたか、タイムアウトしました',
  },
  'database-down.disk-full': {
    en: 'the disk of the database is full',
    ja: 'データベースのディスクに空きがありません',
  },
  'database-down.busy': {
    en: 'the database has no connection or memory to spare',
    ja: 'データベースの接続数またはメモリーに余裕がありません',
  },
  'database-url-missing': {
    en: 'Set DATABASE_URL to a Postgres connection string.',
    ja: 'DATABASE_URL に Postgres の接続文字列を設定してください。',
  },
  'port-taken': {
    en: 'Port {port} is taken. Stop what is using it, or choose another (--port, PORT or METRICS_PORT).',
    ja: 'ポート {port} は使用中です。使用しているプログラムを停止するか、別のポートを指定してください（--port、PORT または METRICS_PORT）。',
  },
  'cannot-listen': {
    en: 'Cannot listen on {address}:{port} ({systemCode}).',
    ja: '{address}:{port} で待ち受けできません（{systemCode}）。',
  },
  'database-unusable.certificate': {
    en: 'Cannot use the database in DATABASE_URL: its certificate cannot be trusted ({systemCode}).',
    ja: 'DATABASE_URL のデータベースを使用できません。証明書を信頼できません（{systemCode}）。',
  },
  'database-unusable.credentials': {
    en: 'Cannot use the database in DATABASE_URL: it refuses this user, password or connection ({systemCode}).',
    ja: 'DATABASE_URL のデータベースを使用できません。ユーザー、パスワード、または接続方法が拒否されました（{systemCode}）。',
  },
  'database-unusable.missing': {
    en: 'Cannot use the database in DATABASE_URL: it does not exist.',
    ja: 'DATABASE_URL のデータベースを使用できません。データベースが存在しません。',
  },
  'database-unusable.privilege': {
    en: 'Cannot use the database in DATABASE_URL: the user lacks a privilege that Hoken needs.',
    ja: 'DATABASE_URL のデータベースを使用できません。ユーザーに必要な権限がありません。',
  },
  'database-unusable.tls': {
    en: 'Cannot use the database in DATABASE_URL: no TLS connection could be made to it. Check sslmode.',
    ja: 'DATABASE_URL のデータベースを使用できません。TLS で接続できません。sslmode を確認してください。',
  },
  'database-unusable.unreachable': {
    en: 'Cannot use the database in DATABASE_URL: it cannot be reached ({systemCode}).',
    ja: 'DATABASE_URL のデータベースを使用できません。接続できません（{systemCode}）。',
  },
  'database-unusable.other': {
    en: 'Cannot use the database in DATABASE_URL: {reason} ({systemCode}).',
    ja: 'DATABASE_URL のデータベースを使用できません。{reason}（{systemCode}）。',
  },
  'database-unusable.options': {
    en: 'Cannot use the database in DATABASE_URL: its pooler refuses a setting in the URL, such as options. Set that on the role instead.',
    ja: 'DATABASE_URL のデータベースを使用できません。コネクションプーラーが URL 内の設定（options など）を拒否しました。代わりにロールに設定してください。',
  },
  'database-unusable.silent': {
    en: 'Cannot use the database in DATABASE_URL: it does not answer.',
    ja: 'DATABASE_URL のデータベースを使用できません。応答がありません。',
  },
  'cancelled-by': {
    en: 'Cancelled by {user}.',
    ja: '{user} が取り消しました。',
  },
} as const satisfies Record<string, Wording>;
