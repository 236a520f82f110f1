import { bisect } from '../finance/irr.ts';
import type { MakehamLaw } from '../mortality/death-rates.ts';

const [LEAST_GROWTH, MOST_GROWTH] = [1.001, 1.5];
const NUDGE = 1e-7;

export interface WeightedRate {
  age: number;
  rate: number;
  weight: number;
}

/** Over a year of age, −ln(1 − q) = a + b·cˣ(c − 1)/ln c. For a given c that is a straight line, with a held at 0 or more. */
function fitAt(c: number, rates: WeightedRate[]): { a: number; b: number; error: number } {
  const points = rates.map(({ age, rate, weight }) => ({
    x: (c ** age * (c - 1)) / Math.log(c),
    y: -Math.log1p(-rate),
    weight,
  }));
  const sum = (term: (x: number, y: number) => number): number =>
    points.reduce((total, { x, y, weight }) => total + weight * term(x, y), 0);
  const [meanX, meanY] = [sum((x) => x) / sum(() => 1), sum((_, y) => y) / sum(() => 1)];
  const slope = sum((x, y) => (x - meanX) * (y - meanY)) / sum((x) => (x - meanX) ** 2);
  const a = Math.max(0, meanY - slope * meanX);
  const b = sum((x, y) => x * (y - a)) / sum((x) => x * x);
  return { a, b, error: sum((x, y) => (y - a - b * x) ** 2) };
}

/**
 * The a, b and c of the force of mortality a + b·cˣ, by weighted least squares on −ln(1 − q). It is undefined where
 * the rates do not rise as such a law does.
 */
export function fitMakeham(rates: WeightedRate[]): MakehamLaw['makeham'] | undefined {
  const c = bisect(
    (trial) => fitAt(trial + NUDGE, rates).error < fitAt(trial - NUDGE, rates).error,
    LEAST_GROWTH,
    MOST_GROWTH,
  );
  const { a, b } = fitAt(c, rates);
  return b > 0 && c > LEAST_GROWTH + NUDGE && c < MOST_GROWTH - NUDGE ? { a, b, c } : undefined;
}
