import { at } from '../curve.ts';

/**
 * The conditional tail expectation, in the values' own unit: the mean of the greatest (1 − level) share, with the
 * boundary value weighted in part. Its standard error is Manistre and Hancock's, which counts the uncertainty of
 * where the tail begins.
 */
export function tailExpectation(
  values: Float64Array,
  level: number,
): { value: number; standardError: number } {
  const size = values.length * (1 - level);
  const tail = values.toSorted().reverse().subarray(0, tailCount(values.length, level));
  const mean = (of: (value: number) => number): number =>
    tail.reduce((sum, value, rank) => sum + Math.min(1, size - rank) * of(value), 0) / size;
  const value = mean((each) => each);
  const variance = mean((each) => (each - value) ** 2) + level * (value - at(tail, tail.length - 1)) ** 2;
  return { value, standardError: Math.sqrt(variance / size) };
}

/** How many of `count` values have some weight in the tail beyond `level`. */
export function tailCount(count: number, level: number): number {
  return Math.max(1, Math.ceil(count * (1 - level) - 1e-9));
}
