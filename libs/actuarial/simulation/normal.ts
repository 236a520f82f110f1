/** The chance that a standard normal variable is below `x`, by Marsaglia's series, which is good to about 1e-15. */
export function normalCdf(x: number): number {
  if (Math.abs(x) > 8.5) return x < 0 ? 0 : 1;
  let sum = x;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) sum += term *= (x * x) / odd;
  return 0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}
