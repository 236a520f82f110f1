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
} as const satisfies Record<string, Wording>;
