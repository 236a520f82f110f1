import { amountUnitOf } from '../../values/amount-unit.ts';
import { currencyOf } from '../../values/numbers.ts';
import type { CurrencyMark } from '../../values/quantity.ts';

/** What a cell's format says about its number. */
export interface NumberFormat {
  isDate?: boolean;
  isShare?: boolean;
  currency?: CurrencyMark | undefined;
  /** The words that it shows with the number. */
  label?: string;
  /** The power of ten that they state: 3 for 千円, and -2 for a % that is only text. */
  scale?: number | undefined;
  /** Each comma after the digits hides three places, and `0!.0,` a fourth. */
  hiddenPlaces?: number;
  /** A code's layout, such as 000000 or "P-"0000, in pieces: each digit's place is a lone 0. */
  padding?: string[] | undefined;
}

/** 27 to 36 and 50 to 58 are the Japanese era and kanji dates; 32 and 33 are times. */
const BUILT_IN_DATES = [
  14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58,
];

const PIECE = /"[^"]*"|\[[^\]]*\]|[\\_*].|General|G\/標準|E[-+]|./gi;

export function numberFormat(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) return { isDate: BUILT_IN_DATES.includes(id), isShare: id === 9 || id === 10 };
  const all: string[] = code.slice(0, 255).match(PIECE) ?? [];
  const pieces = all.includes(';') ? all.slice(0, all.indexOf(';')) : all;
  const isCode =
    pieces.filter((piece) => piece === '0').length > 1 && pieces.every((piece) => /^[-0 "\\]/.test(piece));
  const label = pieces
    .filter((piece) => /^["\\]|^\[\$|^[^ -~]$|^\$$/.test(piece))
    .map(literal)
    .join('')
    .replace(/[\s.]/g, '');
  const unit = amountUnitOf(label.replace(/[-+()▲△]|^,/g, ''));
  const shareScale = { '%': -2, '％': -2, '‰': -3 }[label];
  const shape = pieces.map((piece) => (/^["\\]\."?$/.test(piece) ? '!.' : piece)).join('');
  const [, afterFalsePoint = '', commas = ''] = /(?:!\.([0#]+)|[0#])(,*)(?![0#,.!])/.exec(shape) ?? [];
  return {
    isDate: pieces.some((piece) => /^[ydge]$/i.test(piece)),
    isShare: pieces.includes('%') || shareScale !== undefined,
    currency: unit?.currency ?? pieces.map((piece) => currencyOf(literal(piece).trim())).find(Boolean),
    label,
    scale: unit?.exponent ?? shareScale,
    hiddenPlaces: 3 * commas.length + afterFalsePoint.length,
    padding: isCode ? pieces : undefined,
  };
}

function literal(piece: string): string {
  return piece.replace(/^"(.*)"$|^\\(.)$|^\[\$([^-\]]*).*$/, '$1$2$3');
}

/** A whole number as its format shows it. */
export function padded(value: string, { padding }: NumberFormat): string {
  if (!padding || !/^\d+$/.test(value)) return value;
  const places = padding.filter((piece) => piece === '0').length;
  const digits = value.padStart(places, '0');
  // The first place takes any digits that the layout has no room for.
  const fills = [digits.slice(0, 1 - places), ...digits.slice(1 - places).split('')];
  return padding
    .map((piece) => (piece === '0' ? fills.shift() : literal(piece)))
    .join('')
    .trim();
}
