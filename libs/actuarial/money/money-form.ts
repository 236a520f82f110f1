import { type Formula, IN_DECIMALS, decimalOf } from './arithmetic.ts';
import { Amount, type Denomination, ZERO, formatAmount, fromFloat, round, scale } from './money.ts';

/** An amount in either form, in the currency's unit. `toFloat` takes both. */
export type Figure = Amount | number;

/**
 * How amounts of one denomination are held and worked on. A function whose name ends in `In` takes one, so the same
 * formula serves decimals, which define every figure, and floats, which give the same figures sooner.
 */
export interface Money<M extends Figure> {
  readonly zero: M;
  of(amount: Amount | string): M;
  /** As `formatAmount`. */
  text(amount: M): string;
  plus(a: M, b: M): M;
  minus(a: M, b: M): M;
  negated(amount: M): M;
  min(a: M, b: M): M;
  max(a: M, b: M): M;
  /** The float nearest to a / b. */
  ratio(a: M, b: M): number;
  /** As `scale`. */
  scale(amount: M, factor: number): M;
  /** As `fromFloat`. */
  fromFloat(value: number): M;
  /** The formula's value in decimals, rounded to the minor unit. */
  round(formula: Formula): M;
}

/** `decimals` or `floats`. */
export type MoneyForm<M extends Figure> = (denomination: Denomination) => Money<M>;

class DecimalMoney implements Money<Amount> {
  readonly zero = ZERO;

  constructor(private readonly denomination: Denomination) {}

  of(amount: Amount | string): Amount {
    return decimalOf(amount);
  }

  text(amount: Amount): string {
    return formatAmount(amount, this.denomination.currency);
  }

  plus(a: Amount, b: Amount): Amount {
    return a.plus(b);
  }

  minus(a: Amount, b: Amount): Amount {
    return a.minus(b);
  }

  negated(amount: Amount): Amount {
    return amount.negated();
  }

  min(a: Amount, b: Amount): Amount {
    return Amount.min(a, b);
  }

  max(a: Amount, b: Amount): Amount {
    return Amount.max(a, b);
  }

  ratio(a: Amount, b: Amount): number {
    return a.dividedBy(b).toNumber();
  }

  scale(amount: Amount, factor: number): Amount {
    return scale(amount, factor, this.denomination);
  }

  fromFloat(value: number): Amount {
    return fromFloat(value, this.denomination);
  }

  round(formula: Formula): Amount {
    return round(formula(IN_DECIMALS), this.denomination);
  }
}

/** Each amount is an `Amount`, of any size. */
export const decimals: MoneyForm<Amount> = (denomination) => new DecimalMoney(denomination);
