import { readNumber } from '../values/numbers.ts';
import { narrow } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';

const WORDS: Record<string, string> = {
  one: '1',
  ten: '10',
  hundred: '100',
  thousand: '1000',
  '10k': '10000',
};

const JAPANESE_COUNT = String.raw`((?:[\d,]+|一)[百千万]*|[十百千万]+)`;
const ENGLISH_COUNT = String.raw`(10k|\d(?:[\d, ]*\d)?|(?:(?:one|ten|hundred|thousand) ?)+)`;

const STATEMENTS = [
  `${JAPANESE_COUNT} ?口 ?(?:[当あ]た?り|につき)の?`,
  `(?:/|(?:表示|計算)(?:単位|口数) ?[:は]?) ?${JAPANESE_COUNT}? ?口`,
  `${JAPANESE_COUNT} ?口単位`,
  `(?:表示|計算)口数 ?[:は]? ?${JAPANESE_COUNT}`,
  `(?:\\bper|/) ?${ENGLISH_COUNT}? ?(?:units?|shares?)\\b`,
];
/** In the price's own header or column, less is enough. */
const SHORT_STATEMENTS = [
  `${JAPANESE_COUNT} ?口`,
  `\\bper ?${ENGLISH_COUNT}\\b`,
  `${ENGLISH_COUNT} ?units\\b`,
];

const IN_PROSE = new RegExp(STATEMENTS.join('|'), 'gi');
const IN_LABEL = new RegExp([...STATEMENTS, ...SHORT_STATEMENTS].join('|'), 'gi');

const plain = (text: string): string => narrow(text.slice(0, 1000)).replaceAll('_', ' ');

function countOf(text = '1'): number {
  const words = text.toLowerCase().trim().split(' ');
  if (words.every((word) => word in WORDS)) return words.reduce((all, word) => all * Number(WORDS[word]), 1);
  const count = readNumber(text.replace(/^一?(?=[百千万])|^一/, '1').replace(/^十/, '10'), 'point');
  return count instanceof Unreadable ? NaN : Number(count.value);
}

const countsIn = (text: string, pattern: RegExp): number[] =>
  [...plain(text).matchAll(pattern)].map((match) => countOf(match.slice(1).find(Boolean)));

/** The numbers of units that a price's own header or cell says it is for: 10,000 for 基準価額(1万口当たり). */
export const perInLabel = (label: string): number[] => countsIn(label, IN_LABEL);

/** The same of a title or footer, whose sentences about dividends alone do not count. */
export function perInProse(text: string): number[] {
  return text
    .split(/。|\. |;/)
    .filter(
      (one) => !/分配金|dividend|distribution/i.test(one) || /価[額格]|price|\bnav\b|asset value/i.test(one),
    )
    .flatMap((sentence) => countsIn(sentence, IN_PROSE));
}

export const withoutPer = (label: string): string => plain(label).replace(IN_LABEL, '');
