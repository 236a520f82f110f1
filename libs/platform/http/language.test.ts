import { preferredLanguage } from './language.ts';

it.each([
  [undefined, 'en'],
  ['ja', 'ja'],
  ['JA-jp', 'ja'],
  ['ja,en', 'ja'],
  ['en-US,en;q=0.9,ja;q=0.8', 'en'],
  ['en;q=0.3, ja; q=0.7', 'ja'],
  ['fr, ja;q=0.5', 'ja'],
  ['fr', 'en'],
  ['jam', 'en'],
  ['ja;q=0', 'en'],
  ['*', 'en'],
  ['*, ja;q=0.5', 'en'],
  ['en;q=0, *', 'ja'],
  ['ja;q=high', 'en'],
])('answers Accept-Language: %s in %s', (header, language) => {
  expect(preferredLanguage(header)).toBe(language);
});
