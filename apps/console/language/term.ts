import { inWords } from '#contracts/words';
import { ENGLISH_TERMS, JAPANESE_TERMS } from '#errors';
import { language } from './language.ts';

/** A name or value of the API in the reader's language. `sense` tells apart the meanings of one word. */
export function term(name: string, sense?: string): string {
  const terms = language() === 'ja' ? JAPANESE_TERMS : ENGLISH_TERMS;
  const key = [`${sense ?? ''}:${name}`, name].find((candidate) => Object.hasOwn(terms, candidate));
  return (key && terms[key]) ?? inWords(name);
}
