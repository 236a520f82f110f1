import { InputError } from '#errors';
import { at } from '../curve.ts';
import { type Regime, type Regimes, stationaryShare } from './regimes.ts';

export const FEWEST_RETURNS = 60;

/** A regime of one month and no spread would have a boundless likelihood, so none may be narrower than this share of the whole. */
const LEAST_SPREAD = 0.1;

const density = ({ mean, deviation }: Regime, value: number): number =>
  Math.exp(-(((value - mean) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));

/** The natural log of the likelihood of monthly log returns, by Hamilton's filter from the stationary mix. */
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
function maximise(objective: (point: Float64Array) => number, start: Float64Array): Float64Array {
  let [point, best] = [start, objective(start)];
  const tryPoint = (candidate: Float64Array): boolean => {
    const reached = objective(candidate);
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

/**
 * The maximum-likelihood fit of two regimes to monthly log returns, with the calmer regime first. The log likelihood
 * of a single lognormal is given for comparison.
 */
export function fitRegimes(logReturns: number[]): {
  regimes: Regimes;
  logLikelihood: number;
  lognormalLogLikelihood: number;
} {
  const { length } = logReturns;
  if (length < FEWEST_RETURNS)
    throw new InputError({ code: 'too-few-returns', fewest: FEWEST_RETURNS, count: length });
  const mean = logReturns.reduce((sum, value) => sum + value, 0) / length;
  const spread = Math.sqrt(logReturns.reduce((sum, value) => sum + (value - mean) ** 2, 0) / length);
  if (spread < 1e-9) throw new InputError({ code: 'returns-constant' });

  // Any point stands for valid parameters, and every axis has about the same scale.
  const regimeAt = (point: Float64Array, from: number): Regime => ({
    mean: mean + spread * at(point, from),
    deviation: spread * (LEAST_SPREAD + Math.exp(at(point, from + 1))),
    switchProbability: 1 / (1 + Math.exp(-at(point, from + 2))),
  });
  const regimesAt = (point: Float64Array): Regimes => [regimeAt(point, 0), regimeAt(point, 3)];
  const objective = (point: Float64Array): number => regimesLikelihood(regimesAt(point), logReturns);
  const best = [Float64Array.of(0.1, -0.4, -3, -0.4, 0.3, -2), Float64Array.of(0, -0.7, -1, 0, 0.1, -1)]
    .map((start) => maximise(objective, start))
    .reduce((a, b) => (objective(b) > objective(a) ? b : a));
  return {
    regimes: regimesAt(best).sort((a, b) => a.deviation - b.deviation),
    logLikelihood: objective(best),
    lognormalLogLikelihood: -length * (Math.log(spread * Math.sqrt(2 * Math.PI)) + 0.5),
  };
}
