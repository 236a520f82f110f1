import { at } from '../curve.ts';

export interface Random {
  /** In (0, 1). */
  uniform: () => number;
  normal: () => number;
}

/**
 * Repeatable uniform and standard normal draws, from the sfc32 generator. Each `stream` of a seed is its own
 * sequence, so work can be split in any way.
 */
export function seededRandom(seed: number, stream = 0): Random {
  let [a, b, c, counter] = [0x9e3779b9, seed | 0, stream | 0, 1];
  const uniform = (): number => {
    const next = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + next) | 0;
    return ((next >>> 0) + 0.5) / 2 ** 32;
  };
  for (let round = 0; round < 20; round++) uniform();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

/**
 * The value of rank ⌈n × level⌉ in a sample in rising order, with no interpolation, and its standard error from the
 * neighbouring order statistics.
 */
export function sampleQuantile(
  sorted: Float64Array,
  level: number,
): { value: number; standardError: number } {
  const count = sorted.length;
  const ranked = (rank: number): number =>
    at(sorted, Math.min(count, Math.max(1, Math.ceil(rank - 1e-9))) - 1);
  const spread = 2 * Math.sqrt(count * level * (1 - level));
  return {
    value: ranked(count * level),
    standardError: (ranked(count * level + spread) - ranked(count * level - spread)) / 4,
  };
}
