import {
  ASSET_CLASSES,
  type FundModel,
  type InterestModel,
  classIndex,
  classNames,
  fundGenerator,
} from '#actuarial';
import { type CapitalRequest, INTEREST_CLASS, type ScenarioSet } from '#contracts';
import { InputError } from '#errors';
import { pinTables } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import type { Run } from '../runs/run-record.ts';
import { curveAtMonthEnd } from '../scenarios/month-end-curve.ts';
import { readSet } from '../scenarios/scenario-sets.ts';

type Rates = InterestModel | 'imported';
type TestTerms = NonNullable<CapitalRequest['interestTest']>;

/** A request with everything that could change afterwards written into it. */
export interface RunTerms extends Omit<CapitalRequest, 'scenarios' | 'discountRate' | 'interestTest'> {
  scenarios: { count: number } & (FundModel | { set: ScenarioSet });
  discountRate: Rates;
  interestTest?: Omit<TestTerms, 'interest'> & { interest: Rates };
}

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
    throw new InputError({ code: 'too-few-scenarios-in-set', count: set.scenarios }, 'scenarios.count');
  return { set, count };
}

/** A misspelt key would leave its fund following the wrong class. */
async function checkFundKeys(tx: Tx, { funds }: CapitalRequest): Promise<void> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT jsonb_path_query(content, '$.funds[*].id') #>> '{}' AS id FROM catalogue_items WHERE kind = 'product'`;
  const known = [...ASSET_CLASSES, ...rows.map(({ id }) => id)];
  const unknown = Object.keys(funds).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new InputError({ code: 'unknown-fund-or-class', name: unknown }, 'funds');
}

export async function fixTerms(tx: Tx, request: CapitalRequest, { month }: Run): Promise<RunTerms> {
  await checkFundKeys(tx, request);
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
      throw new InputError({ code: 'interest-scenarios-missing', name: INTEREST_CLASS, count }, field);
    if (typeof source !== 'object' || !('curve' in source)) return source;
    return curveAtMonthEnd(tx, source.curve, month, field);
  };

  const classes = classesOf({ scenarios });
  for (const name of Object.values(request.funds).flatMap((mix) => Object.keys(mix)))
    classIndex(classes, name, 'funds');
  for (const put of request.hedge?.puts ?? []) classIndex(classes, put.class, 'hedge');
  const { interestTest: test, discountRate } = request;
  if (
    test &&
    test.scenarios > 1 &&
    test.interest !== 'imported' &&
    !(typeof test.interest === 'object' && 'volatility' in test.interest)
  )
    throw new InputError({ code: 'one-interest-path' }, 'interestTest.interest');
  return {
    ...request,
    minCataloguePosition: undefined,
    scenarios,
    mortality: await pinTables(tx, request.mortality),
    discountRate: await rates(discountRate, 'discountRate', scenarios.count),
    interestTest: test && {
      ...test,
      interest: await rates(test.interest, 'interestTest.interest', test.scenarios),
    },
  };
}
