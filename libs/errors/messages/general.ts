import type { Wording } from '../wording.ts';

export const GENERAL_MESSAGES = {
  /** For text that has no code: what a released program passes to `InputError`, or what an earlier release stored. */
  text: { en: '{text}', ja: '{text}' },
  sentences: { en: '{parts:sentences}', ja: '{parts:sentences}' },
  'refused-by-rule': { en: '{reason} (rule: {rule})', ja: '{reason}（ルール: {rule}）' },
} as const satisfies Record<string, Wording>;
