import { at } from '../curve.ts';

/**
 * The conditional tail expectation: the mean of the greatest (1 − level) share, with the boundary value weighted in part.
 * Its standard error is Manistre and Hancock's, which counts the uncertainty of where the tail begins.
 */
export function tailExpectation(
  values: Float64Array,
  level: number,
): { value: number; standardError: number } {
  const size = values.length * (1 - level);
  const tail = values
    .toSorted()
    .reverse()
    .subarray(0, Math.max(1, Math.ceil(size - 1e-9)));
  const mean = (of: (value: number) => number): number =>
    tail.reduce((sum, value, rank) => sum + Math.min(1, size - rank) * of(value), 0) / size;
  const value = mean((each) => each);
  const variance = mean((each) => (each - value) ** 2) + level * (value - at(tail, tail.length - 1)) ** 2;
  return { value, standardError: Math.sqrt(variance / size) };
}
