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

/** In the order of a scenario's `growth`. */
export const classNames = ({ classes }: FundModel): string[] => [EQUITY, ...Object.keys(classes).sort()];

export function classIndex(names: string[], name: string, field?: string): number {
  if (!names.includes(name))
    throw new InputError(`The scenarios have no class "${name}", only ${names.join(', ')}.`, field);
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
      throw new InputError(`The pair ${a} and ${b} is repeated, or is one class.`, 'correlations');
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
    if (own < 1e-12) throw new InputError('These correlations cannot all hold at once.', 'correlations');
    row[index] = Math.sqrt(own);
    rows.push(row);
  }
  return rows;
}

/** Funds and interest draw on streams of their own, so a longer path starts with the shorter one. */
export const interestScenario = (
  model: InterestModel,
  seed: number,
  number: number,
  months: number,
): Float64Array => interestPath(model, months, seededRandom(seed, -number));

/** Makes the fund growth of any scenario, from the seed and its number alone. Numbers start at 1. */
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

export function pathOf({ growth }: Scenario, index: number): Float64Array {
  const path = growth[index];
  if (!path) throw new RangeError(`The scenario has no class ${index}.`);
  return path;
}

/** What 1 grows to in the first `months`. */
export const wealthAfter = (path: Float64Array, months: number): number =>
  path.subarray(0, months).reduce((wealth, growth) => wealth * growth, 1);
