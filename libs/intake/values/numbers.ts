import { Decimal } from 'decimal.js';
import type { DecimalMark } from '../files/input-file.ts';
import { excerpt } from '../files/refusal.ts';
import { type Cell, textOf } from '../values/cell.ts';
import type { CurrencyMark, Quantity } from './quantity.ts';
import { narrow } from './text.ts';
import { Unreadable } from './unreadable.ts';

const MAX_CHARACTERS = 60;
export const Exact = Decimal.clone({ precision: 4 * MAX_CHARACTERS });

/** Shift_JIS keeps its yen sign where ASCII has the backslash. */
const CURRENCIES: [CurrencyMark, string[]][] = [
  ['JPY', ['¥', '\\', '円', 'JPY', 'JP¥', 'YEN']],
  ['USD', ['$', 'US$', 'USD', 'ドル', '米ドル', 'DOLLARS', 'USDOLLARS']],
  ['EUR', ['€', 'EUR', 'ユーロ']],
];
const MULTIPLIERS = [
  ['兆', 1e12],
  ['億', 1e8],
  ['万', 1e4],
  ['千', 1e3],
  ['百', 1e2],
] as const;

/** Already in its final form, and the same under either decimal mark. */
const WHOLE = /^(0|-?[1-9]\d{0,29})$/;
const PARTS = /^([^\d.,]*)([\d.,](?:.*[\d兆億万千百.,])?)([^\d]*)$/;
const DIGITS: Record<DecimalMark, RegExp> = {
  point: /^(?=\.?\d)(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d*))?(?:e([-+]?\d\d?))?$/i,
  comma: /^(?=,?\d)(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?(?:e([-+]?\d\d?))?$/i,
};

export function currencyOf(mark: string): CurrencyMark | undefined {
  return CURRENCIES.find(([, marks]) => marks.includes(mark.toUpperCase()))?.[0];
}

/** Moves the decimal point to the right, exactly. */
export function shift(value: string, places: number): string {
  return places === 0 ? value : new Exact(`${value}e${places}`).toFixed();
}

/** A stored float as Excel shows it, to 15 digits. */
export function withoutFloatNoise(float: string): string {
  return float.length <= 15 && WHOLE.test(float) ? float : new Exact(float).toSignificantDigits(15).toFixed();
}

/** Without a `mark`, it reads only what a point alone explains, and leaves the rest to the column. */
export function readNumber(cell: Cell, mark?: DecimalMark): Quantity | Unreadable {
  if (typeof cell !== 'string') return cell.type === 'number' ? cell : notANumber(cell.text);
  if (WHOLE.test(cell)) return { value: cell };

  const shown = mark ? undefined : markShownBy(cell);
  if (shown === 'either' || shown === 'comma')
    return new Unreadable({ code: 'decimal-mark-needed', text: excerpt(cell) }, true);
  const quantity = parse(cell, mark ?? 'point');
  if (quantity) return quantity;
  if (!mark || !parse(cell, mark === 'point' ? 'comma' : 'point')) return notANumber(cell);
  return new Unreadable({ code: 'cell-not-a-number.with-mark', text: excerpt(cell), mark });
}

/** For rates, which never reach the thousands: whichever mark a cell has is its decimal mark. */
export function readRate(cell: Cell): Quantity | Unreadable {
  return readNumber(cell, textOf(cell).includes(',') ? 'comma' : 'point');
}

/** What a cell shows of the decimal mark, if it depends on one. */
export function markShownBy(text: string): DecimalMark | 'either' | undefined {
  const digits = /[\d.,][\d.,' ’]*/.exec(narrow(text))?.[0].trim();
  if (!digits || !/[.,]/.test(digits)) return undefined;
  const [point, comma] = [DIGITS.point.test(digits), DIGITS.comma.test(digits)];
  // No one writes yen with a decimal comma.
  if (point && comma) return /[¥￥\\円万億千]/.test(text) ? 'point' : 'either';
  if (point) return 'point';
  return comma ? 'comma' : undefined;
}

function notANumber(text: string): Unreadable {
  return new Unreadable({ code: 'cell-not-a-number', text: excerpt(text) });
}

function parse(written: string, mark: DecimalMark): Quantity | undefined {
  const [, before = '', body, after = ''] =
    (written.length <= MAX_CHARACTERS && PARTS.exec(narrow(written))) || [];
  const size = body && (plainDigits(body, mark) ?? withMultipliers(body, mark)?.toFixed());
  if (!size) return undefined;
  if (!before && !after) return { value: size };

  // Accounts write a negative as -5, 5-, (5) or ▲5, with the currency on either side of the sign.
  const around = `${before}#${after}`.replaceAll(' ', '');
  const sign = around.replace(/[^-+()▲△#]/g, '');
  const unit = around.replace(/[-+()▲△#]/g, '');
  const isNegative = ['-#', '#-', '(#)', '▲#', '△#'].includes(sign);
  if (!isNegative && sign !== '#' && sign !== '+#') return undefined;
  const value = isNegative && size !== '0' ? `-${size}` : size;

  if (unit === '') return { value };
  if (unit === '%' || unit === '‰') return { value: shift(value, unit === '%' ? -2 : -3), isShare: true };
  const currency = currencyOf(unit);
  return currency && { value, currency };
}

function plainDigits(text: string, mark: DecimalMark): string | undefined {
  const match = DIGITS[mark].exec(text);
  if (!match) return undefined;
  const [, grouped = '', decimals = '', exponent = '0'] = match;
  // Excel saves a long number as 1.23457E+11, and its last digits are then gone.
  if (Number(exponent) >= 11 && decimals && decimals.length < Number(exponent)) return undefined;

  const whole = grouped.replace(/\D|^0+/g, '') || '0';
  const fraction = decimals.replace(/0+$/, '');
  const value = shift(fraction ? `${whole}.${fraction}` : whole, Number(exponent));
  const isNoisy =
    /(0{6}|9{6})\d\d?$/.test(fraction) && /^\d{16,17}$/.test((whole + fraction).replace(/^0+/, ''));
  return isNoisy ? withoutFloatNoise(value) : value;
}

/** 1億2,500万, 1.5億 or 3千万. */
function withMultipliers(text: string, mark: DecimalMark, from = 0): Decimal | undefined {
  const next = MULTIPLIERS[from];
  if (!next) {
    const digits = plainDigits(text.trim(), mark);
    return digits === undefined ? undefined : new Exact(digits);
  }
  const [name, size] = next;
  const [head = '', tail, ...extra] = text.split(name);
  const count = withMultipliers(head, mark, from + 1);
  if (tail === undefined) return count;
  if (/[億万]/.test(head)) return undefined;
  const rest = tail ? withMultipliers(tail, mark, from + 1) : new Exact(0);
  return extra.length === 0 && rest?.lessThan(size) ? count?.times(size).plus(rest) : undefined;
}
