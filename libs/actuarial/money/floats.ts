import { type Formula, IN_DECIMALS, IN_FLOATS } from './arithmetic.ts';
import type { Money, MoneyForm } from './money-form.ts';
import {
  Amount,
  type Denomination,
  LEAST_FACTOR,
  MINOR_DIGITS,
  MINOR_UNITS,
  round,
  scale,
  settledUnits,
} from './money.ts';

/** No two decimals of this many digits share a float. */
export const FLOAT_DIGITS = 15;

/** In minor units. It leaves room to add a few amounts without another check. */
const LARGEST = 1e13;

/** `Number(text)` for an amount, several times sooner. Its digits and its power of ten are exact, so their quotient is the nearest float. */
export function floatOf(text: string): number {
  if (text.length > FLOAT_DIGITS) return Number(text);
  let digits = 0;
  let divisor = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      divisor *= 10;
    } else if (text[index] === '.' && divisor === 0 && index > 0) divisor = 1;
    else return Number(text);
  }
  return digits / (divisor || 1);
}

class FloatMoney implements Money<number> {
  readonly zero = 0;
  private readonly digits: number;
  private readonly unitsInOne: number;

  constructor(private readonly denomination: Denomination) {
    this.digits = MINOR_DIGITS[denomination.currency];
    this.unitsInOne = MINOR_UNITS[denomination.currency];
  }

  of(amount: Amount | string): number {
    const text = typeof amount === 'string' ? amount : amount.toString();
    const value = floatOf(text);
    if (text.length <= FLOAT_DIGITS && this.checked(this.unitsOf(value)) === value) return value;
    throw new RangeError('An amount is too fine for a float.');
  }

  text(amount: number): string {
    if (this.digits > 0) return amount.toFixed(this.digits);
    // A small integer is written much sooner than a float of the same value.
    const small = amount | 0;
    return small === amount ? String(small) : String(amount);
  }

  plus(a: number, b: number): number {
    return this.unitsOf(a + b) / this.unitsInOne;
  }

  minus(a: number, b: number): number {
    return this.plus(a, -b);
  }

  negated(amount: number): number {
    return -amount;
  }

  min(a: number, b: number): number {
    return Math.min(a, b);
  }

  max(a: number, b: number): number {
    return Math.max(a, b);
  }

  ratio(a: number, b: number): number {
    return this.unitsOf(a) / this.unitsOf(b);
  }

  scale(amount: number, factor: number): number {
    if (Math.abs(factor) < LEAST_FACTOR) return 0;
    return this.settled(amount * factor) ?? this.of(scale(new Amount(amount), factor, this.denomination));
  }

  fromFloat(value: number): number {
    return this.scale(1, value);
  }

  round(formula: Formula): number {
    return this.settled(formula(IN_FLOATS)) ?? this.of(round(formula(IN_DECIMALS), this.denomination));
  }

  private unitsOf(amount: number): number {
    return Math.round(amount * this.unitsInOne);
  }

  private settled(estimate: number): number | undefined {
    const units = settledUnits(estimate * this.unitsInOne, this.denomination.rounding);
    return Number.isNaN(units) ? undefined : this.checked(units);
  }

  private checked(units: number): number {
    if (Math.abs(units) < LARGEST) return units / this.unitsInOne;
    throw new RangeError('An amount is too large for a float.');
  }
}

/**
 * Each amount is the float nearest to a whole number of minor units, and so stands for it exactly. A rounding near a
 * tie is settled in decimals. It throws a `RangeError` for an amount that it cannot hold: then use `decimals`.
 */
export const floats: MoneyForm<number> = (denomination) => new FloatMoney(denomination);
