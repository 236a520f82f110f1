import { at } from '../curve.ts';
import { normalCdf } from '../simulation/normal.ts';

/** The mean and deviation of a month's log return, and the monthly chance of leaving the regime. */
export interface Regime {
  mean: number;
  deviation: number;
  switchProbability: number;
}
export type Regimes = [Regime, Regime];

/** The American Academy of Actuaries' fit to S&P 500 total returns, 1952 to 2002. */
export const ACADEMY_REGIMES: Regimes = [
  { mean: 0.01282, deviation: 0.03482, switchProbability: 0.03377 },
  { mean: -0.00983, deviation: 0.06369, switchProbability: 0.15412 },
];

/** The long-run share of months that are spent in the first regime. It is 1 if that regime is never left. */
export function stationaryShare([first, second]: Regimes): number {
  return first.switchProbability === 0
    ? 1
    : second.switchProbability / (first.switchProbability + second.switchProbability);
}

/** The chance of spending each number of the months in the first regime. */
function monthsInFirst(regimes: Regimes, months: number): Float64Array {
  const [{ switchProbability: leave }, { switchProbability: enter }] = regimes;
  // By the regime of the coming month, and the count so far.
  let inFirst = Float64Array.of(stationaryShare(regimes));
  let inSecond = Float64Array.of(1 - stationaryShare(regimes));
  for (let month = 1; month <= months; month++) {
    const onwards = (fromFirst: number, fromSecond: number): Float64Array<ArrayBuffer> =>
      new Float64Array(month + 1).map(
        (_, count) => (inFirst[count - 1] ?? 0) * fromFirst + (inSecond[count] ?? 0) * fromSecond,
      );
    [inFirst, inSecond] = [onwards(1 - leave, enter), onwards(leave, 1 - enter)];
  }
  return inFirst.map((chance, count) => chance + at(inSecond, count));
}

/**
 * For each level, the exact quantile of what 1 grows to in `months`, starting from the stationary mix. Given the
 * months in each regime, growth is lognormal.
 */
export function equityQuantiles(regimes: Regimes, months: number, levels: number[]): number[] {
  const [first, second] = regimes;
  const chances = monthsInFirst(regimes, months);
  const below = (logGrowth: number): number =>
    chances.reduce((sum, chance, count) => {
      const mean = count * first.mean + (months - count) * second.mean;
      const variance = count * first.deviation ** 2 + (months - count) * second.deviation ** 2;
      return sum + chance * normalCdf((logGrowth - mean) / Math.sqrt(variance));
    }, 0);
  return levels.map((level) => {
    let [low, high] = [-700, 700];
    while (high - low > 1e-12) {
      const middle = (low + high) / 2;
      if (below(middle) < level) low = middle;
      else high = middle;
    }
    return Math.exp(low);
  });
}
