import { type Amount, type Denomination, round, sumOf } from '../money/money.ts';

/**
 * The capital for interest rate risk by the factor method, in the currency: the sum of each risk class's reserve
 * times its factor. It is rounded once, after summing.
 */
export function factorRequirement(
  classes: { reserve: Amount; factor: number }[],
  denomination: Denomination,
): Amount {
  return round(sumOf(classes.map(({ reserve, factor }) => reserve.times(factor))), denomination);
}
