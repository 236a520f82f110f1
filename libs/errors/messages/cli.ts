import type { Wording } from '../wording.ts';

export const CLI_MESSAGES = {
  'experience-negative': {
    en: '{figure} is negative. Deaths and exposure cannot be.',
    ja: '{figure} は負の値です。死亡数と経過契約件数は 0 以上にしてください。',
  },
  'experience-age-repeated': {
    en: 'Age {age} appears twice. Give one row for each age.',
    ja: '{age}歳が重複しています。年齢ごとに1行にしてください。',
  },
  'command-defect': {
    en: 'This is a defect in Hoken, and not in what you gave it. Please report it with these lines:\n{stack}',
    ja: '入力の誤りではなく、Hoken の不具合です。次の内容を添えて報告してください:\n{stack}',
  },
  'command-warning': { en: 'Warning: {text}', ja: '警告: {text}' },
  'command-quote-refused': {
    en: 'Quote {id} was refused. {reason} (rule: {rule})',
    ja: '見積り {id} は不成立となりました。{reason}（ルール: {rule}）',
  },
  'system-call-failed': {
    en: 'The system refused "{call}" ({cause}).',
    ja: 'システムが「{call}」を拒否しました（{cause}）。',
  },
  'server-answered-status': { en: '{url} answered {status}.', ja: '{url} から {status} が返されました。' },
  'server-answer-unreadable': {
    en: "The answer from {url} broke off, or is not Hoken's.",
    ja: '{url} からの応答が途中で切れたか、Hoken の応答ではありません。',
  },
  'download-broke-off': { en: 'the download broke off', ja: 'ダウンロードが中断されました' },
  'import-goes-on': {
    en: '{cause} The import goes on when the service is back. See it with: hoken import show {id}',
    ja: '{cause}取込はサービスの復旧後に再開されます。確認するには: hoken import show {id}',
  },
  'import-left-running': {
    en: 'The import goes on. Follow it with: hoken import show {id}\nCancel it with: hoken import cancel {id}',
    ja: '取込は続いています。確認するには: hoken import show {id}\n中止するには: hoken import cancel {id}',
  },
  'calculation-needs-server': {
    en: 'This names a product or table of the catalogue. {cause}',
    ja: 'カタログの商品または表が指定されています。{cause}',
  },
  'usage.unknown-command': {
    en: "error: unknown command '{name}'",
    ja: 'エラー: コマンド「{name}」はありません。',
  },
  'usage.unknown-option': {
    en: "error: unknown option '{option}'",
    ja: 'エラー: オプション「{option}」はありません。',
  },
  'usage.argument-missing': {
    en: "error: missing required argument '{name}'",
    ja: 'エラー: 必須の引数「{name}」がありません。',
  },
  'usage.option-value-missing': {
    en: "error: option '{option}' argument missing",
    ja: 'エラー: オプション「{option}」の値がありません。',
  },
  'usage.option-missing': {
    en: "error: required option '{option}' not specified",
    ja: 'エラー: 必須のオプション「{option}」がありません。',
  },
  'usage.options-conflict': {
    en: "error: option '{option}' cannot be used with option '{other}'",
    ja: 'エラー: オプション「{option}」と「{other}」は同時に指定できません。',
  },
  'usage.too-many-arguments': {
    en: "error: too many arguments for '{command}'. Expected {expected} arguments but got {given}.",
    ja: 'エラー: 「{command}」の引数は {expected} 個ですが、{given} 個指定されています。',
  },
  'usage.too-many-arguments.one': {
    en: "error: too many arguments for '{command}'. Expected 1 argument but got {given}.",
    ja: 'エラー: 「{command}」の引数は 1 個ですが、{given} 個指定されています。',
  },
  'usage.option-value-invalid': {
    en: "error: option '{option}' argument '{value}' is invalid. {reason}",
    ja: 'エラー: オプション「{option}」の値「{value}」は正しくありません。{reason}',
  },
  'usage.argument-invalid': {
    en: "error: command-argument value '{value}' is invalid for argument '{name}'. {reason}",
    ja: 'エラー: 引数「{name}」の値「{value}」は正しくありません。{reason}',
  },
  'usage.choices': { en: 'Allowed choices are {choices}.', ja: '{choices} のいずれかを指定してください。' },
  'usage.unreadable': {
    en: 'error: the command line cannot be read',
    ja: 'エラー: コマンドラインを解釈できません。',
  },
  'usage.suggestion': { en: '(Did you mean {names}?)', ja: '（{names} ではありませんか？）' },
  'usage.suggestion.several': {
    en: '(Did you mean one of {names}?)',
    ja: '（{names} のいずれかではありませんか？）',
  },
  'usage.see-help': {
    en: 'Add --help to see what the command takes.',
    ja: '--help を付けると、コマンドの使い方を表示します。',
  },
  'expected-name-and-value': { en: 'Expected name=value.', ja: '名前=値 の形式で指定してください。' },
  'expected-shares': {
    en: 'Expected shares like equity=0.6,bond=0.4.',
    ja: '割合は equity=0.6,bond=0.4 のように指定してください。',
  },
  'expected-rider': {
    en: 'Expected a rider like product=term-rider,sum=10000000,term=10. It needs a product and a sum, and takes each of these once: {names}.',
    ja: '特約は product=term-rider,sum=10000000,term=10 のように指定してください。product と sum は必須で、次の項目を1回ずつ指定できます: {names}',
  },
  'expected-decimal': { en: 'Expected a number like 0.005.', ja: '0.005 のような数値を指定してください。' },
  'expected-time-span': {
    en: 'Expected a time like 14d, 2h or 30s.',
    ja: '期間は 14d、2h、30s のように指定してください。',
  },
  'expected-count-from-one': {
    en: 'Expected a whole number from 1 to 99999.',
    ja: '1 から 99999 までの整数を指定してください。',
  },
  'kafka-brokers-missing': {
    en: 'Set KAFKA_BROKERS. The log in Postgres needs no topics.',
    ja: 'KAFKA_BROKERS を設定してください。Postgres のログにはトピックは不要です。',
  },
  'kafka-unusable': {
    en: 'Kafka did not do as asked: {reason}',
    ja: 'Kafka が要求を処理しませんでした: {reason}',
  },
  'topic-missing': {
    en: 'It does not exist, or this user may not see it. Run `hoken topics create`.',
    ja: '存在しないか、このユーザーには参照できません。`hoken topics create` を実行してください。',
  },
  'topic-replicas-few': {
    en: 'Its replication factor is {replicas}, and should be {wanted}.',
    ja: 'レプリケーション係数が {replicas} です。{wanted} にしてください。',
  },
  'topic-setting-wrong': {
    en: '{setting} is {value}. Set it to {right}.',
    ja: '{setting} が {value} です。{right} にしてください。',
  },
  'repair-held-up': {
    en: 'Gave up waiting for {service}.\n{reason}\nWhat was begun goes on by itself. Run this again once that is mended.',
    ja: '{service} の待機を打ち切りました。\n{reason}\n開始済みの処理は自動的に続きます。解消後にもう一度実行してください。',
  },
  'replica-needs-restart': {
    en: 'Restart {service}, which keeps products in memory.',
    ja: '{service} は商品をメモリーに保持しているため、再起動してください。',
  },
  'record-behind-replicas': {
    en: '{differences}\n\nThe record has lost changes that these replicas hold. Stop policy and recover further, or enter them again, before anything is paid. To go on without them, add --discard-ahead.',
    ja: '{differences}\n\nレプリカにある異動が原本から失われています。支払いの前に、policy を停止してさらに復旧するか、異動を再入力してください。失われたまま続行する場合は --discard-ahead を付けてください。',
  },
  'replica-ahead-of-record': {
    en: '{differences}\n\nThe replica holds what the record does not, and may be its only copy. To drop it, add --discard-ahead.',
    ja: '{differences}\n\nレプリカに、原本にないデータがあります。唯一の写しかもしれません。破棄する場合は --discard-ahead を付けてください。',
  },
  'sale-has-no-bid-to-accept': {
    en: 'Sale {id} has no bid to accept. Bids are sealed until its deadline.',
    ja: '売却 {id} には受諾できる入札がありません。入札は締切まで非公開です。',
  },
  'export-needs-xlsx': {
    en: 'This has several sheets, so its name must end in .xlsx.',
    ja: '複数のシートがあるため、ファイル名の末尾は .xlsx にしてください。',
  },
  'export-format-unknown': {
    en: '{file} must end in .csv or .xlsx.',
    ja: '{file} の末尾は .csv または .xlsx にしてください。',
  },
  'server-unreachable': { en: 'Nothing answers at {origin}.', ja: '{origin} から応答がありません。' },
  'server-address-missing': {
    en: 'Give the address of {service} in HOKEN_URL, like http://127.0.0.1:4600.',
    ja: '{service} のアドレスを、http://127.0.0.1:4600 のように HOKEN_URL に設定してください。',
  },
  'remote-token-missing': {
    en: 'A remote server needs a token. Set HOKEN_TOKEN.',
    ja: 'リモートのサーバーにはトークンが必要です。HOKEN_TOKEN を設定してください。',
  },
  'signing-key-unreadable': {
    en: 'Cannot read the key {file}. Start a server there first, or set HOKEN_TOKEN.',
    ja: '鍵 {file} を読み込めません。先にそのフォルダーでサーバーを起動するか、HOKEN_TOKEN を設定してください。',
  },
  'server-not-running': {
    en: 'No server is running on {folder}. Start one with "hoken serve", or name another with --data or --url.',
    ja: '{folder} ではサーバーが起動していません。「hoken serve」で起動するか、--data または --url で別のサーバーを指定してください。',
  },
  'server-ambiguous': {
    en: 'Servers are running on {folder} and {other}. Choose one with --data.',
    ja: '{folder} と {other} の両方でサーバーが起動しています。--data でどちらかを指定してください。',
  },
  'path-not-found': { en: 'There is no file {path}.', ja: 'ファイル {path} がありません。' },
  'path-is-folder': {
    en: '{path} is a folder. Name a file.',
    ja: '{path} はフォルダーです。ファイルを指定してください。',
  },
  'path-not-permitted': { en: 'You may not read {path}.', ja: '{path} を読み取る権限がありません。' },
  'document-not-utf-8': {
    en: '{path} is not UTF-8 text. Save it as UTF-8.',
    ja: '{path} は UTF-8 のテキストではありません。UTF-8 で保存してください。',
  },
  'document-too-large': { en: '{path} is larger than 1 MiB.', ja: '{path} は 1 MiB を超えています。' },
  'document-has-no-fields': {
    en: '{path} must hold named fields, in YAML or JSON.',
    ja: '{path} には、項目名と値を YAML または JSON で記述してください。',
  },
  'export-table-unknown': {
    en: 'There is no table "{name}". The tables are {tables}.',
    ja: '表「{name}」はありません。指定できる表は {tables} です。',
  },
  'backup-needs-database': {
    en: 'A backup needs the database, and {server} gives only the API. Set DATABASE_URL, or name a folder with --data.',
    ja: 'バックアップにはデータベースへの接続が必要ですが、{server} は API のアドレスです。DATABASE_URL を設定するか、--data でフォルダーを指定してください。',
  },
  'data-folder-empty': {
    en: '{folder} holds no data. Name a folder with --data, or set DATABASE_URL.',
    ja: '{folder} にはデータがありません。--data でフォルダーを指定するか、DATABASE_URL を設定してください。',
  },
  'backup-file-exists': {
    en: '{file} exists already. Choose another name.',
    ja: '{file} はすでに存在します。別の名前を指定してください。',
  },
  'month-has-no-capital-run': {
    en: '{month} has no capital run. "hoken capital run" starts one.',
    ja: '{month} の必要資本の計算はありません。「hoken capital run」で開始できます。',
  },
  'data-folder-serves-all': {
    en: 'A data folder serves every service. Name none.',
    ja: 'データフォルダーではすべてのサービスを起動します。サービス名は指定しないでください。',
  },
  'data-folder-in-production': {
    en: 'In production, a data folder cannot be served. It signs its own tokens.',
    ja: '本番環境では、データフォルダーからは起動できません。トークンに自分で署名するためです。',
  },
  'experience-too-many-ages': {
    en: '{file} has more than {limit} ages. Check that it is the right file.',
    ja: '{file} の年齢が {limit} 個を超えています。正しいファイルか確認してください。',
  },
  'quote-may-be-stale': {
    en: 'Events are held up or lost, so the latest changes may be missing. See "hoken status".',
    ja: 'イベントが滞留または欠落しているため、最新の変更が反映されていない可能性があります。「hoken status」で確認してください。',
  },
  'month-valuation-ambiguous': {
    en: '{month} has valuations on {bases}. Choose one with --basis.',
    ja: '{month} には {bases} による評価があります。--basis で1つ選んでください。',
  },
  'month-has-no-valuation.on-basis': {
    en: '{month} has no valuation on "{basis}".',
    ja: '{month} には、計算基礎「{basis}」による評価がありません。',
  },
  'month-has-no-valuation': {
    en: '{month} has no valuation. "hoken month close {month}" starts one.',
    ja: '{month} の評価はありません。「hoken month close {month}」で開始できます。',
  },
  'valuation-leaves-out-policies': {
    en: 'Policies that this valuation leaves out: {count}.',
    ja: 'この評価に含まれていない契約が {count} 件あります。',
  },
  'demo-stopped': { en: 'The demo stopped at the step above.', ja: 'デモは上の手順で停止しました。' },
  'data-folder-holds-demo': {
    en: '{folder} holds the demo. Add --demo, or choose another folder with --data.',
    ja: '{folder} はデモ用のフォルダーです。--demo を付けるか、--data で別のフォルダーを指定してください。',
  },
  'data-folder-holds-real-book': {
    en: '{folder} holds a real book. Give the demo a folder of its own.',
    ja: '{folder} には実際の契約データがあります。デモには専用のフォルダーを指定してください。',
  },
  'data-folder-unwritable': {
    en: 'Cannot write to {folder}. Choose another folder with --data.',
    ja: '{folder} に書き込めません。--data で別のフォルダーを指定してください。',
  },
} as const satisfies Record<string, Wording>;
