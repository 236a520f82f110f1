import { languageFor } from './language.ts';

it.each([
  ['status', {}, 'en'],
  ['status', { LANG: 'ja_JP.UTF-8' }, 'ja'],
  ['status', { LANG: 'ja_JP.UTF-8', LC_ALL: 'C' }, 'en'],
  ['status', { LANG: 'en_US.UTF-8', LC_MESSAGES: 'ja_JP', LC_ALL: '' }, 'ja'],
  ['status', { LC_ALL: 'ja_JP', HOKEN_LANG: 'en' }, 'en'],
  ['--lang ja status', { HOKEN_LANG: 'en' }, 'ja'],
  ['status --lang=en', { HOKEN_LANG: 'ja' }, 'en'],
  ['status --json', { LANG: 'ja_JP.UTF-8' }, 'en'],
  ['status --json', { HOKEN_LANG: 'ja' }, 'ja'],
])('speaks to "hoken %s" under %j in %s', (command, env, language) => {
  expect(languageFor(command.split(' '), env)).toBe(language);
});
