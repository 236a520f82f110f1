import { Amount } from './money.ts';

/** A number stands for the decimal that it prints as. */
export type Operand = Amount | number | string;

/** Unrounded sums and products, so that a formula is written once for decimals and for floats. */
export interface Arithmetic<Result extends Operand> {
  plus(a: Operand, b: Operand): Result;
  times(a: Operand, b: Operand): Result;
  dividedBy(a: Operand, b: Operand): Result;
  power(base: Operand, exponent: number): Result;
}

/** An unrounded amount, in the currency's unit. */
export type Formula = <Result extends Operand>(arithmetic: Arithmetic<Result>) => Result;

/** The decimal that an operand stands for. */
export const decimalOf = (operand: Operand): Amount =>
  typeof operand === 'object' ? operand : new Amount(operand);

export const IN_DECIMALS: Arithmetic<Amount> = {
  plus: (a, b) => decimalOf(a).plus(b),
  times: (a, b) => decimalOf(a).times(b),
  dividedBy: (a, b) => decimalOf(a).dividedBy(b),
  power: (base, exponent) => decimalOf(base).pow(exponent),
};

/** An estimate that is good to about 14 digits. A sum of opposite signs may not be, so it is NaN. */
export const IN_FLOATS: Arithmetic<number> = {
  plus: (a, b) => (Number(a) * Number(b) < 0 ? NaN : Number(a) + Number(b)),
  times: (a, b) => Number(a) * Number(b),
  dividedBy: (a, b) => Number(a) / Number(b),
  power: (base, exponent) => Number(base) ** exponent,
};
