import { InputError } from '#errors';
import { at } from '../curve.ts';
import { seededRandom } from '../simulation/random.ts';
import { type InterestModel, interestPath } from './interest.ts';
import { type Regimes, stationaryShare } from './regimes.ts';

export interface Scenario {
  /** Each class's growth factor in each month. */
  growth: Float64Array[];
  /** The yearly rate in each month. */
  interest: Float64Array;
}

type ByRegime = number | [number, number];

/** The class "equity" follows `regimes`. The others switch with it. */
export interface FundModel {
  regimes: Regimes;
  classes: Record<string, { mean: ByRegime; deviation: ByRegime }>;
  correlations: [string, string, number][];
}

export const EQUITY = 'equity';

/** The names of a model's classes in the order of a scenario's `growth`: equity, then the others by name. */
export const classNames = ({ classes }: FundModel): string[] => [EQUITY, ...Object.keys(classes).sort()];

/** The place of a class among `names`. An unknown class is refused as a fault in `field`. */
export function classIndex(names: string[], name: string, field?: string): number {
  if (!names.includes(name)) throw new InputError({ code: 'unknown-scenario-class', name, names }, field);
  return names.indexOf(name);
}

/** The rows of Cholesky's lower triangle. */
function correlationFactor(model: FundModel): Float64Array[] {
  const names = classNames(model);
  const stated = new Map<string, number>();
  for (const [a, b, correlation] of model.correlations) {
    const pair = [a, b]
      .map((name) => classIndex(names, name, 'correlations'))
      .sort()
      .join();
    if (a === b || stated.has(pair))
      throw new InputError({ code: 'correlation-repeated', first: a, second: b }, 'correlations');
    stated.set(pair, correlation);
  }
  const rows: Float64Array[] = [];
  for (const index of names.keys()) {
    const row = new Float64Array(index + 1);
    const overlap = (other: Float64Array): number =>
      other.reduce((sum, value, k) => sum + value * at(row, k), 0);
    rows.forEach(
      (earlier, column) =>
        (row[column] = ((stated.get(`${column},${index}`) ?? 0) - overlap(earlier)) / at(earlier, column)),
    );
    const own = 1 - overlap(row);
    if (own < 1e-12) throw new InputError({ code: 'correlations-inconsistent' }, 'correlations');
    row[index] = Math.sqrt(own);
    rows.push(row);
  }
  return rows;
}

/**
 * The yearly interest rate in each month of scenario `number`. Funds and interest draw on separate random streams,
 * so a longer path starts with the shorter one.
 */
export const interestScenario = (
  model: InterestModel,
  seed: number,
  number: number,
  months: number,
): Float64Array => interestPath(model, months, seededRandom(seed, -number));

/**
 * A function that gives each class's monthly growth factors in any scenario, from the seed and its number alone.
 * Numbers start at 1. Returns are lognormal within a regime, and the first regime is drawn from the stationary mix.
 */
export function fundGenerator(
  model: FundModel,
  seed: number,
): (number: number, months: number) => Float64Array[] {
  const { regimes } = model;
  const pair = (value: ByRegime): Float64Array =>
    Float64Array.from(typeof value === 'number' ? [value, value] : value);
  const names = classNames(model);
  const classes = correlationFactor(model).map((weights, index) => {
    const { mean, deviation } = model.classes[String(names[index])] ?? {
      mean: [regimes[0].mean, regimes[1].mean],
      deviation: [regimes[0].deviation, regimes[1].deviation],
    };
    return { weights, means: pair(mean), deviations: pair(deviation) };
  });

  return (number, months) => {
    const random = seededRandom(seed, number);
    const paths = classes.map((terms) => ({ ...terms, growth: new Float64Array(months) }));
    const draws = new Float64Array(classes.length);
    let regime: 0 | 1 = random.uniform() < stationaryShare(regimes) ? 0 : 1;
    for (let month = 0; month < months; month++) {
      for (const { weights, means, deviations, growth } of paths) {
        draws[weights.length - 1] = random.normal();
        let shock = 0;
        for (let k = 0; k < weights.length; k++) shock += at(weights, k) * at(draws, k);
        growth[month] = Math.exp(at(means, regime) + at(deviations, regime) * shock);
      }
      if (random.uniform() < regimes[regime].switchProbability) regime = regime === 0 ? 1 : 0;
    }
    return paths.map(({ growth }) => growth);
  };
}

/** One class's monthly growth factors. It throws a `RangeError` if the scenario has no such class. */
export function pathOf({ growth }: Scenario, index: number): Float64Array {
  const path = growth[index];
  if (!path) throw new RangeError(`The scenario has no class ${index}.`);
  return path;
}

/** What 1 grows to over the first `months` of a path of monthly growth factors. */
export const wealthAfter = (path: Float64Array, months: number): number =>
  path.subarray(0, months).reduce((wealth, growth) => wealth * growth, 1);
