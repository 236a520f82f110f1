import { inWords } from '#contracts/words';
import { ENGLISH_TERMS, JAPANESE_TERMS } from '#errors';
import { language } from './language.ts';

/** A name or value of the API in the reader's language. `sense` tells apart the meanings of one word. */
export function term(name: string, sense?: string): string {
  const terms = language() === 'ja' ? JAPANESE_TERMS : ENGLISH_TERMS;
  const key = [`${sense ?? ''}:${name}`, name].find((candidate) => Object.hasOwn(terms, candidate));
  return (key && terms[key]) ?? riderColumn(name) ?? inWords(name);
}

/** A field of an extract's group of columns, like rider2Premium. */
function riderColumn(name: string): string | undefined {
  const [, group, initial = '', rest = ''] = /^rider(\d*)([A-Z])(.*)$/.exec(name) ?? [];
  if (group === undefined) return undefined;
  const field = term(initial.toLowerCase() + rest);
  return language() === 'ja' ? `特約${group} ${field}` : `${`Rider ${group}`.trim()}: ${field}`;
}

/** A rider goes by the id that it was given. */
export const coverName = (id: string): string => (id === 'main' || id === 'additions' ? term(id) : id);
