import type { PolicyVersion } from '#contracts';

const KEY_CHARACTERS = 40;
const WORDS_IN_A_NAME = 5;
const KANA_OFFSET = 0x60;

/** Case, width, accents, punctuation and the choice of hiragana or katakana do not matter. */
function wordsOf(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + KANA_OFFSET));
  return folded.match(/[\p{L}\p{N}]+/gu) ?? [];
}

function joined(words: string[]): string {
  const key = words.join('');
  return key.length <= KEY_CHARACTERS ? key : Array.from(key).slice(0, KEY_CHARACTERS).join('');
}

export const searchKeyOf = (text: string): string => joined(wordsOf(text));

/** A policy is found by the start of its number, or of any word of its insured's or owner's name. */
export function searchKeysOf({
  policyNumber,
  policy,
}: Pick<PolicyVersion, 'policyNumber' | 'policy'>): string[] {
  const names = [policy.insured.name, policy.owner].flatMap((name = '') => {
    const words = wordsOf(name);
    return words.slice(0, WORDS_IN_A_NAME).map((_, first) => joined(words.slice(first)));
  });
  return [...new Set([searchKeyOf(policyNumber), ...names])];
}
