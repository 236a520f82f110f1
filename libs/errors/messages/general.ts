import type { Wording } from '../wording.ts';

export const GENERAL_MESSAGES = {
  /** For text that has no code: what a released program passes to `InputError`, or what an earlier release stored. */
  text: { en: '{text}', ja: '{text}' },
  sentences: { en: '{parts:sentences}', ja: '{parts:sentences}' },
  'refused-by-rule': { en: '{reason} (rule: {rule})', ja: '{reason}（ルール: {rule}）' },
  lines: { en: '{parts:lines}', ja: '{parts:lines}' },
  quoted: { en: '"{text}"', ja: '「{text}」' },
  'fault-at': { en: '{place}: {reason}', ja: '{place}: {reason}' },
  'cause-unknown': { en: 'unknown cause', ja: '原因不明' },
  'file-unreadable': { en: 'Cannot read {file} ({cause}).', ja: '{file} を読み込めません（{cause}）。' },
  'file-unwritable': {
    en: 'Could not write {file} ({cause}).',
    ja: '{file} に書き込めませんでした（{cause}）。',
  },
  'yaml-invalid': {
    en: 'Line {line}, column {column} is not valid YAML or JSON. {advice}',
    ja: '{line}行目 {column}文字目が、YAML または JSON として正しくありません。{advice}',
  },
  'yaml-invalid.syntax': {
    en: 'Check the colons, commas, quotation marks and brackets there and just before.',
    ja: 'その位置と直前のコロン、カンマ、引用符、括弧を確認してください。',
  },
  'yaml-invalid.indentation': {
    en: 'Indent the items of one level alike, and close each bracket.',
    ja: '同じ階層の項目は字下げをそろえ、括弧はすべて閉じてください。',
  },
  'yaml-invalid.nesting': {
    en: "Check the next line's indentation, and put a value that has a colon in quotation marks.",
    ja: '次の行の字下げを確認し、コロンを含む値は引用符で囲んでください。',
  },
  'yaml-invalid.repeated-key': {
    en: 'The field appears twice. Keep one.',
    ja: '同じ項目が2回あります。どちらか一方にしてください。',
  },
  'yaml-invalid.several-documents': {
    en: 'A second document starts there. Give each a file of its own.',
    ja: '2つ目の文書が始まっています。文書ごとにファイルを分けてください。',
  },
  'yaml-invalid.tab': {
    en: 'Indent with spaces, not tabs.',
    ja: '字下げにはタブではなく空白を使ってください。',
  },
  'yaml-alias-unusable': {
    en: 'An alias (*name) or a merge (<<) cannot be resolved, or expands too far.',
    ja: 'エイリアス（*name）またはマージ（<<）を解決できないか、展開後のサイズが大きすぎます。',
  },
} as const satisfies Record<string, Wording>;
