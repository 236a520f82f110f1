import { type Language, type Message, sentence } from '#errors';

/**
 * `--lang`, then HOKEN_LANG, then the locale. It is read ahead of the other options, whose errors need it.
 * `--json` ignores the locale, so that a script gets the same text on every machine.
 */
export function languageFor(words: string[], env: NodeJS.ProcessEnv): Language {
  const options = words.flatMap((word) => (word.startsWith('--lang=') ? word.split('=') : [word]));
  const flag = options.findLast((_, index) => options[index - 1] === '--lang');
  const locale = words.includes('--json') ? [] : [env.LC_ALL, env.LC_MESSAGES, env.LANG];
  const chosen = [flag, env.HOKEN_LANG, ...locale].find(Boolean) ?? '';
  return /^ja(?![a-z])/i.test(chosen) ? 'ja' : 'en';
}

export const language = languageFor(process.argv.slice(2), process.env);

/** A message in the user's language. */
export const say = (message: Message): string => sentence(message, language);
