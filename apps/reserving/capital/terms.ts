import {
  type FundModel,
  InputError,
  type InterestModel,
  classIndex,
  classNames,
  daysBetween,
  fundGenerator,
  lastDayOf,
} from '#actuarial';
import { findObservation, pinTables } from '#book';
import { type CapitalRequest, INTEREST_CLASS, type ScenarioSet } from '#contracts';
import type { Run } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';
import { readSet } from './scenario-sets.ts';

type Rates = InterestModel | 'imported';
type TestTerms = NonNullable<CapitalRequest['interestTest']>;

/** A request with everything that could change afterwards written into it. */
export interface RunTerms extends Omit<CapitalRequest, 'scenarios' | 'discountRate' | 'interestTest'> {
  scenarios: { count: number } & (FundModel | { set: ScenarioSet });
  discountRate: Rates;
  interestTest?: Omit<TestTerms, 'interest'> & { interest: Rates };
}

/** A curve more than this old on the valuation date is taken to be missing. */
const CURVE_AGE_DAYS = 10;

export const classesOf = ({ scenarios }: Pick<RunTerms, 'scenarios'>): string[] =>
  'set' in scenarios
    ? scenarios.set.classes.map(({ name }) => name).filter((name) => name !== INTEREST_CLASS)
    : classNames(scenarios);

async function fixScenarios(tx: Tx, { scenarios, seed }: CapitalRequest): Promise<RunTerms['scenarios']> {
  if (!('set' in scenarios)) {
    // Making the generator checks the correlations.
    fundGenerator(scenarios, seed);
    return scenarios;
  }
  const set = await readSet(tx, scenarios.set);
  const { count = set.scenarios } = scenarios;
  if (count > set.scenarios)
    throw new InputError(`The set has only ${set.scenarios} scenarios.`, 'scenarios.count');
  return { set, count };
}

export async function fixTerms(tx: Tx, request: CapitalRequest, { month }: Run): Promise<RunTerms> {
  const scenarios = await fixScenarios(tx, request);
  const set = 'set' in scenarios ? scenarios.set : undefined;
  const rates = async (
    source: CapitalRequest['discountRate'],
    field: string,
    count: number,
  ): Promise<Rates> => {
    if (
      source === 'imported' &&
      !(set?.classes.some(({ name }) => name === INTEREST_CLASS) && count <= set.scenarios)
    )
      throw new InputError(
        `This needs a scenario set whose class "${INTEREST_CLASS}" has ${count} scenarios.`,
        field,
      );
    if (typeof source !== 'object' || !('curve' in source)) return source;
    const curve = await findObservation(tx, 'yield-curve', source.curve, lastDayOf(month));
    if (curve?.kind !== 'yield-curve' || daysBetween(curve.date, lastDayOf(month)) > CURVE_AGE_DAYS)
      throw new InputError(`There is no yield curve "${source.curve}" for the end of ${month}.`, field);
    return curve;
  };

  const classes = classesOf({ scenarios });
  for (const name of Object.values(request.funds).flatMap((mix) => Object.keys(mix)))
    classIndex(classes, name, 'funds');
  for (const put of request.hedge?.puts ?? []) classIndex(classes, put.class, 'hedge');
  const { interestTest: test, discountRate } = request;
  return {
    ...request,
    minCataloguePosition: undefined,
    scenarios,
    mortality: await pinTables(tx, request.mortality),
    discountRate: await rates(discountRate, 'discountRate', scenarios.count),
    interestTest: test && {
      ...test,
      interest: await rates(test.interest ?? discountRate, 'interestTest.interest', test.scenarios),
    },
  };
}
