import fs from 'node:fs';
import { codeReference } from '../../scripts/code-reference.js';
import { MESSAGES } from './catalogue.ts';

const SLOT = /\{([^}]+)\}/g;
const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;

const codesWhere = (isWrong) => Object.keys(MESSAGES).filter((code) => isWrong(MESSAGES[code], code));
const slotsIn = (text) => [...text.matchAll(SLOT)].map(([, slot]) => slot.split(':'));
const variablesIn = (text) => [...new Set(slotsIn(text).map(([name]) => name))].sort();

it('has Japanese for every code that has words of its own', () => {
  const hasWords = (text) => /\p{L}/u.test(text.replace(SLOT, ''));
  expect(codesWhere(({ en, ja }) => !ja || (hasWords(en) && (ja === en || !JAPANESE.test(ja))))).toEqual([]);
});

it('shows the same variables in both languages', () => {
  expect(codesWhere(({ en, ja }) => String(variablesIn(en)) !== String(variablesIn(ja)))).toEqual([]);
});

it('has only slots that can be filled', () => {
  const styles = ['term', 'words', 'or', 'and', 'sentences', 'lines'];
  const isWrong = ([name, ...given]) => name === 'code' || given.some((style) => !styles.includes(style));
  expect(codesWhere(({ en, ja }) => slotsIn(en + ja).some(isWrong))).toEqual([]);
});

it('defines each code in exactly one file', async () => {
  const files = await Promise.all(
    fs.readdirSync('libs/errors/messages').map((name) => import(`./messages/${name}`)),
  );
  const defined = files.flatMap((file) => Object.values(file).flatMap(Object.keys)).sort();
  expect(defined).toEqual(Object.keys(MESSAGES).sort());
});

it('has no code that the source does not use', () => {
  const source = ['apps', 'libs']
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => /\.tsx?$/.test(file) && !/\.(test|fixture)\.|generated|errors.messages/.test(file))
    .map((file) => fs.readFileSync(file, 'utf8'))
    .join('\n');
  // The part after a dot may be computed, as in `in-time.${step}`.
  const isUsed = (code) =>
    [`'${code}'`, '`' + code.split('.')[0] + '.${'].some((use) => source.includes(use));
  expect(codesWhere((_, code) => !isUsed(code))).toEqual([]);
});

it('is listed in the manual', () => {
  expect(fs.readFileSync('docs/error-codes.md', 'utf8')).toBe(codeReference(MESSAGES));
});
