import { InputError } from '#errors';
import { at } from '../curve.ts';
import { type Regime, type Regimes, stationaryShare } from './regimes.ts';

export const FEWEST_RETURNS = 60;

/** A regime of one month and no spread would have a boundless likelihood, so none may be narrower than this share of the whole. */
const LEAST_SPREAD = 0.1;

const density = ({ mean, deviation }: Regime, value: number): number =>
  Math.exp(-(((value - mean) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));

/** Hamilton's filter, from the stationary mix. */
export function regimesLikelihood(regimes: Regimes, logReturns: number[]): number {
  const [first, second] = regimes;
  let [share, sum] = [stationaryShare(regimes), 0];
  for (const value of logReturns) {
    const [one, other] = [share * density(first, value), (1 - share) * density(second, value)];
    sum += Math.log(one + other);
    share = (one * (1 - first.switchProbability) + other * second.switchProbability) / (one + other);
  }
  return Number.isNaN(sum) ? -Infinity : sum;
}

/** Hooke and Jeeves's search: step along each axis while that helps, and then take shorter steps. */
function climb(height: (point: Float64Array) => number, start: Float64Array): Float64Array {
  let [point, best] = [start, height(start)];
  const tryPoint = (candidate: Float64Array): boolean => {
    const reached = height(candidate);
    if (!(reached > best + 1e-9)) return false;
    [point, best] = [candidate, reached];
    return true;
  };
  for (let step = 0.5, rounds = 0; step > 1e-5 && rounds < 500; rounds++) {
    const from = point;
    for (let axis = 0; axis < point.length; axis++) {
      if (!tryPoint(point.with(axis, at(point, axis) + step)))
        tryPoint(point.with(axis, at(point, axis) - step));
    }
    if (point === from) step /= 2;
    else while (tryPoint(point.map((value, axis) => 2 * value - at(from, axis))));
  }
  return point;
}

/** The maximum-likelihood fit to monthly log returns, with the calmer regime first. */
export function fitRegimes(logReturns: number[]): {
  regimes: Regimes;
  logLikelihood: number;
  lognormalLogLikelihood: number;
} {
  const { length } = logReturns;
  if (length < FEWEST_RETURNS)
    throw new InputError(`A fit needs ${FEWEST_RETURNS} monthly returns, and there are ${length}.`);
  const mean = logReturns.reduce((sum, value) => sum + value, 0) / length;
  const spread = Math.sqrt(logReturns.reduce((sum, value) => sum + (value - mean) ** 2, 0) / length);
  if (spread < 1e-9) throw new InputError('The returns do not vary, so there is nothing to fit.');

  // Any point stands for valid parameters, and every axis has about the same scale.
  const regimeAt = (point: Float64Array, from: number): Regime => ({
    mean: mean + spread * at(point, from),
    deviation: spread * (LEAST_SPREAD + Math.exp(at(point, from + 1))),
    switchProbability: 1 / (1 + Math.exp(-at(point, from + 2))),
  });
  const regimesAt = (point: Float64Array): Regimes => [regimeAt(point, 0), regimeAt(point, 3)];
  const height = (point: Float64Array): number => regimesLikelihood(regimesAt(point), logReturns);
  const best = [Float64Array.of(0.1, -0.4, -3, -0.4, 0.3, -2), Float64Array.of(0, -0.7, -1, 0, 0.1, -1)]
    .map((start) => climb(height, start))
    .reduce((a, b) => (height(b) > height(a) ? b : a));
  return {
    regimes: regimesAt(best).sort((a, b) => a.deviation - b.deviation),
    logLikelihood: height(best),
    lognormalLogLikelihood: -length * (Math.log(spread * Math.sqrt(2 * Math.PI)) + 0.5),
  };
}
