import { currencyOf } from './numbers.ts';
import type { CurrencyMark } from './quantity.ts';
import { narrow } from './text.ts';

export interface AmountUnit {
  /** A power of ten: 3 for 千円. */
  exponent?: number | undefined;
  currency?: CurrencyMark | undefined;
}

const SCALES: [pattern: RegExp, exponent: number][] = [
  [/十億|billions?|bn/i, 9],
  [/百万|millions?|1,?000,?000|mm|mn|^m(?=.)|(?<=[^a-z]|usd|jpy|eur)m$/i, 6],
  [/千万/, 7],
  [/億/, 8],
  [/十万/, 5],
  [/万|(tens?(of)?thousands?|10,?000)'?s?/i, 4],
  [/千|thousands?|(1,?|')?000'?s?|^k|k$/i, 3],
  [/百|hundreds?|100(?=円)/i, 2],
  [/セント|cents/i, -2],
];

/** Older kanji, and the kana and romaji of systems that have no kanji. */
const inPlainKanji = (text: string): string =>
  narrow(text)
    .replace(/[阡仟]|ｾﾝ(?=ｴﾝ)|セン(?=エン)|(?<![a-z])sen[ _]?(?=y?en(?![a-z]))/gi, '千')
    .replace(/萬|ﾏﾝ(?=ｴﾝ)|マン(?=エン)|(?<![a-z])man[ _]?(?=y?en(?![a-z]))/gi, '万')
    .replace(/(?<=[千万])(ｴﾝ|エン|y?en(?![a-z]))|圓/gi, '円');

/** 千円, USD thousands, $000s, in cents. Undefined for anything else. */
export function amountUnitOf(text: string): AmountUnit | undefined {
  const unit = inPlainKanji(text).replace(
    /単位|ﾀﾝｲ|\b(in|of|units?|omitted|x)\b|[ :×_]|,(?!\d)|\bx(?=1)/gi,
    '',
  );
  // To a US life insurer $M is a thousand dollars, and to everyone else a million.
  if (/^((us)?\$m|m\$)$/i.test(unit)) return undefined;
  const [pattern, exponent] = SCALES.find(([scale]) => scale.test(unit)) ?? [];
  const rest = pattern ? unit.replace(pattern, '') : unit.replace(/^1(?=円)/, '');
  const currency = currencyOf(rest);
  return currency || (pattern && rest === '') ? { exponent, currency } : undefined;
}

const SCALE_WORDS =
  /単位 ?:? ?([千万百億十]|10|1,0|セント)|(?<![\d,.千百十万億])[千万億百十]+ ?(円|米?ドル|単位)|0 ?円単位|thousands|millions|billions|\b(in|usd|jpy|eur) (cents|thousand|million|1,?000)|\b(thousand|million) (yen|jpy|usd|dollars)|(^|[($'¥ ])'?000('?s| omitted)\b|[($'¥]000\b|[x×] ?10?,?000\b|[$¥](k|mm?|mn)\b|\b(k|m)(usd|jpy)\b/i;

/** Whether some words say that amounts are scaled, though perhaps not which. 1,000万円 is only an amount. */
export const statesScale = (text: string): boolean => SCALE_WORDS.test(inPlainKanji(text));
