import { type Message, sentence, storedMessage } from './message.ts';
import type { Language } from './wording.ts';

// A sentence that is stored has two columns: `reason` holds its English, and `reasonCoded` its message.

type SentenceColumns<Name extends string, English, Coded> = Record<Name, English> &
  Record<`${Name}Coded`, Coded>;

/** Postgres can hold neither NUL nor half of a surrogate pair, and a user's text may have either. */
export const storableText = (text: string): string => text.replace(/[\0\p{Surrogate}]/gu, '\uFFFD');

/** Messages as JSON that Postgres can hold. */
export function storableJson(messages: Message | Message[]): object {
  const json = JSON.stringify(messages, (_key, value: unknown) =>
    typeof value === 'string' ? storableText(value) : value,
  );
  return JSON.parse(json) as object;
}

/** The values to write to the two columns of a sentence. */
export function sentenceColumns<Name extends string>(
  name: Name,
  message: Message,
): SentenceColumns<Name, string, object> {
  const columns = { [name]: storableText(sentence(message, 'en')), [`${name}Coded`]: storableJson(message) };
  return columns as SentenceColumns<Name, string, object>;
}

/** A row's sentence, if it has one. A row that has only its English gives that in any language. */
export function storedSentence<Name extends string>(
  row: SentenceColumns<NoInfer<Name>, string, unknown>,
  name: Name,
  language: Language,
): string;
export function storedSentence<Name extends string>(
  row: SentenceColumns<NoInfer<Name>, string | null, unknown>,
  name: Name,
  language: Language,
): string | undefined;
export function storedSentence<Name extends string>(
  row: SentenceColumns<NoInfer<Name>, string | null, unknown>,
  name: Name,
  language: Language,
): string | undefined {
  const columns: Record<string, unknown> = row;
  const english = columns[name];
  if (typeof english !== 'string') return undefined;
  return language === 'en' ? english : sentence(storedMessage(columns[`${name}Coded`], english), language);
}

/** The same for a list of sentences, whose messages were stored in the same order. */
export function storedSentences(
  english: string[],
  coded: unknown[] | undefined,
  language: Language,
): string[] {
  return english.map((text, index) => storedSentence({ text, textCoded: coded?.[index] }, 'text', language));
}
