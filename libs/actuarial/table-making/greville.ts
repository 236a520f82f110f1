import { at } from '../curve.ts';

/** Greville's weights for extending a series by one value, nearest first. They continue a straight line. */
const EXTENSION = {
  9: [1.352613, 0.114696, -0.287231, -0.180078],
  13: [1.016301, 0.36088, -0.021625, -0.160909, -0.13833, -0.056317],
};

export type GrevilleTerms = keyof typeof EXTENSION;

/**
 * The weights, which add up to 1, of the moving average that keeps any cubic and has the least third differences, in
 * Henderson's closed form.
 */
export function grevilleWeights(terms: GrevilleTerms): number[] {
  const n = (terms + 3) / 2;
  const weights = Array.from({ length: terms }, (_, index) => {
    const j2 = (index - (terms - 1) / 2) ** 2;
    return ((n - 1) ** 2 - j2) * (n ** 2 - j2) * ((n + 1) ** 2 - j2) * (3 * n ** 2 - 16 - 11 * j2);
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/**
 * Greville's moving average of the values, one for each. The series is first extended at both ends, so that every
 * value has a full window.
 */
export function grevilleSmooth(values: Float64Array, terms: GrevilleTerms): Float64Array {
  const reach = EXTENSION[terms].length;
  const extended = new Float64Array(values.length + 2 * reach);
  extended.set(values, reach);
  const extend = (index: number, inwards: 1 | -1): number =>
    EXTENSION[terms].reduce((sum, weight, k) => sum + weight * at(extended, index + inwards * (k + 1)), 0);
  for (let low = reach - 1, high = reach + values.length; low >= 0; low--, high++) {
    extended[low] = extend(low, 1);
    extended[high] = extend(high, -1);
  }
  const weights = grevilleWeights(terms);
  return values.map((_, first) =>
    weights.reduce((sum, weight, k) => sum + weight * at(extended, first + k), 0),
  );
}
