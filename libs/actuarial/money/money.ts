import { Decimal } from 'decimal.js';
import { InputError } from '#errors';

/** An amount of money. Its own constructor, so that another user of decimal.js cannot change its precision. */
export const Amount = Decimal.clone({ precision: 34, toExpNeg: -34, toExpPos: 34 });
export type Amount = Decimal;

export const ZERO: Amount = new Amount(0);
const ONE: Amount = new Amount(1);

/** ISO 4217 digits of the minor unit. */
export const MINOR_DIGITS = { JPY: 0, USD: 2, EUR: 2, GBP: 2, AUD: 2, NZD: 2, CAD: 2, CHF: 2 } as const;
export type Currency = keyof typeof MINOR_DIGITS;
export const CURRENCIES = Object.keys(MINOR_DIGITS) as Currency[];

/** The minor units in one of the currency's unit. */
export const MINOR_UNITS = Object.fromEntries(
  CURRENCIES.map((currency) => [currency, 10 ** MINOR_DIGITS[currency]]),
) as Record<Currency, number>;

const ROUNDING_MODES = {
  'half-up': Decimal.ROUND_HALF_UP,
  'half-even': Decimal.ROUND_HALF_EVEN,
  down: Decimal.ROUND_DOWN,
  up: Decimal.ROUND_UP,
} as const;
export type Rounding = keyof typeof ROUNDING_MODES;
export const ROUNDINGS = Object.keys(ROUNDING_MODES) as Rounding[];

/** The currency that amounts are in, and the rule that brings them to its minor unit. */
export interface Denomination {
  currency: Currency;
  rounding?: Rounding;
}

/**
 * The amount to the currency's minor unit, half up unless the denomination says otherwise. It throws a `RangeError`
 * if the amount is not finite.
 */
export function round(amount: Amount, { currency, rounding = 'half-up' }: Denomination): Amount {
  if (!amount.isFinite()) throw new RangeError('An amount is not a finite number.');
  return amount.toDecimalPlaces(MINOR_DIGITS[currency], ROUNDING_MODES[rounding]);
}

/** The float nearest to an amount, in currency units. Whole amounts skip the string that decimal.js would make. */
export function toFloat(amount: Amount | number): number {
  if (typeof amount === 'number') return amount;
  // Its digits are in base 10⁷, most significant first.
  const { d: digits, e: exponent, s: sign } = amount;
  if (exponent < 7 && exponent >= 0 && digits.length === 1) return sign * (digits[0] ?? 0);
  if (exponent < 14 && exponent >= 7 && digits.length <= 2)
    return sign * (1e7 * (digits[0] ?? 0) + (digits[1] ?? 0));
  return amount.toNumber();
}

/** A factor smaller than this is the noise of a float that should be 0. */
export const LEAST_FACTOR = 1e-15;

/**
 * A float of minor units, rounded. It is good to about 14 digits, so where it lies that near a point at which the
 * rounding changes, it settles nothing and the result is NaN.
 */
export function settledUnits(minorUnits: number, rounding: Rounding | undefined): number {
  const size = Math.abs(minorUnits);
  const floor = Math.floor(size);
  const fraction = size - floor;
  const isDirected = rounding === 'down' || rounding === 'up';
  const fromTie = isDirected ? Math.min(fraction, 1 - fraction) : Math.abs(fraction - 0.5);
  if (size !== 0 && !(fromTie > size * 1e-13)) return NaN;
  const whole = (isDirected ? rounding === 'up' && fraction > 0 : fraction > 0.5) ? floor + 1 : floor;
  return minorUnits < 0 ? -whole : whole;
}

/**
 * The amount times a float factor, rounded to the minor unit. The factor's digits past the 15th are noise, and do
 * not decide the rounding.
 */
export function scale(amount: Amount, factor: number, denomination: Denomination): Amount {
  if (Math.abs(factor) < LEAST_FACTOR) return ZERO;
  const digits = MINOR_DIGITS[denomination.currency];
  const whole = settledUnits(toFloat(amount) * factor * 10 ** digits, denomination.rounding);
  if (Number.isNaN(whole)) return round(amount.times(factor.toPrecision(15)), denomination);
  return whole === 0 ? ZERO : new Amount(digits === 0 ? whole : `${whole}e-${digits}`);
}

/** A float in currency units, such as a simulated or projected one, as money rounded to the minor unit. */
export function fromFloat(value: number, denomination: Denomination): Amount {
  return scale(ONE, value, denomination);
}

/** An amount as JSON and files give it: plain digits to the minor unit, with no separators. */
export function formatAmount(amount: Amount, currency: Currency): string {
  const whole = MINOR_DIGITS[currency] === 0 && amount.e < 14 && amount.isInteger();
  return whole ? String(toFloat(amount)) : amount.toFixed(MINOR_DIGITS[currency]);
}

/** `formatAmount` of each field. An undefined one stays undefined. */
export function formatAmounts<Amounts extends Partial<Record<keyof Amounts, Amount>>>(
  amounts: Amounts,
  currency: Currency,
): { [Name in keyof Amounts]: string } {
  const formatted: Partial<Record<keyof Amounts, string>> = {};
  for (const name in amounts) {
    const amount: Amount | undefined = amounts[name];
    formatted[name] = amount && formatAmount(amount, currency);
  }
  return formatted as { [Name in keyof Amounts]: string };
}

/** The total of amounts in one currency, unrounded. It is 0 for none. */
export function sumOf(amounts: Iterable<Amount>): Amount {
  let total = ZERO;
  for (const amount of amounts) total = total.plus(amount);
  return total;
}

/** The amount that a user supplied in `field`. Fractions of the minor unit are refused, never rounded away. */
export function exactAmount(text: string, currency: Currency, field: string): Amount {
  const amount = new Amount(text);
  const digits = MINOR_DIGITS[currency];
  // 500.000 is half a million in much of Europe.
  if (amount.decimalPlaces() > digits || /^[1-9]\d{0,2}\.000$/.test(text)) {
    throw new InputError(
      digits === 0
        ? { code: 'amount-too-precise.whole', text, currency }
        : { code: 'amount-too-precise', text, currency, digits },
      field,
    );
  }
  return amount;
}
