import {
  ACADEMY_REGIMES,
  type FundModel,
  type Gains,
  type Guarantee,
  type GuaranteedPolicy,
  NO_GUARANTEE,
  at,
  deathRates,
  expectedPayments,
  packBook,
  projectPlainly,
  seededRandom,
} from '#actuarial';
import { collectGarbageSooner } from '#platform';
import { YearlyTotals } from '../apps/reserving/capital/yearly-totals.ts';
import { joined } from '../apps/reserving/scenarios/floats.ts';
import { BLOCK_SCENARIOS } from '../apps/reserving/scenarios/scenario-sets.ts';
import { type ScenarioBlock, scenariosOf } from '../apps/reserving/capital/tasks.ts';
import { ProjectionThreads } from '../apps/reserving/capital/projection-threads.ts';
import { timed } from './cluster.ts';
import { type Measurement, measurement } from './measurement.ts';

const [SCENARIOS, MONTHS, SHARD_POLICIES] = [1000, 240, 5000];
const TERMS = {
  lapse: { rate: 0.06, floor: 0.3 },
  expenses: { perPolicy: 4000, ofFund: 0.001 },
  incomeTakeUp: 0.5,
};
const MORTALITY = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 };
const FUNDS: FundModel = {
  regimes: ACADEMY_REGIMES,
  classes: { bond: { mean: 0.002, deviation: 0.012 } },
  correlations: [['equity', 'bond', 0.1]],
};

/** Half hold two classes. Anniversaries fall in every month, and every kind of guarantee is there. */
function policyOf(index: number): GuaranteedPolicy {
  const { uniform } = seededRandom(8, index);
  const age = 40 + Math.floor(30 * uniform());
  const amount = 1e6 + 2e7 * uniform();
  const guarantee = (chance: number): Guarantee =>
    uniform() < chance
      ? { amount, rollUp: uniform() < 0.25 ? 0.02 : 0, ratchet: uniform() < 0.25 }
      : NO_GUARANTEE;
  const income = guarantee(0.2);
  const classes = index % 2 === 0 ? [0] : [0, 1];
  return {
    holdings: classes.map((at) => ({
      index: at,
      value: (amount * (0.6 + 0.8 * uniform())) / classes.length,
    })),
    remainingMonths: MONTHS,
    monthsToAnniversary: 1 + Math.floor(12 * uniform()),
    deathRates: deathRates(MORTALITY, age, MONTHS / 12 + 1),
    surrenderCharges: [0.05, 0.04, 0.03, 0.02, 0.01],
    assetCharge: 0.024,
    insurerCharge: 0.014,
    livingCharge: 0.008,
    highestValue: 0,
    death: guarantee(1),
    maturity: guarantee(0.6),
    income,
    incomePayments:
      income.amount > 0
        ? expectedPayments({ certainYears: 10, forLife: true }, MORTALITY, age + MONTHS / 12).map(
            (chance) => 0.06 * chance,
          )
        : [],
  };
}

const blockOf = (index: number): ScenarioBlock => ({
  seed: 1,
  first: index * BLOCK_SCENARIOS + 1,
  count: BLOCK_SCENARIOS,
  months: MONTHS,
  funds: FUNDS,
  interest: 0.02,
});

/** Shard by shard, as a run does it. The time includes packing the policies and making the scenarios. */
async function projectAll(
  policies: number,
  project: (shard: GuaranteedPolicy[]) => AsyncIterable<Gains> | Iterable<Gains>,
): Promise<{ rate: number; surplus: Float64Array }> {
  const totals = new YearlyTotals(SCENARIOS);
  let seconds = 0;
  for (let first = 0; first < policies; first += SHARD_POLICIES) {
    const shard = Array.from({ length: Math.min(SHARD_POLICIES, policies - first) }, (_, index) =>
      policyOf(first + index),
    );
    seconds += await timed(async () => {
      const blocks = [];
      for await (const { surplus } of project(shard)) blocks.push(surplus);
      totals.add(joined(blocks));
    });
  }
  return { rate: (policies * SCENARIOS * MONTHS) / seconds / 1e6, surplus: totals.values };
}

export async function capitalBenchmark(policies = 10_000): Promise<Measurement> {
  collectGarbageSooner();
  const blocks = SCENARIOS / BLOCK_SCENARIOS;
  const onThreads = async (count: number): ReturnType<typeof projectAll> => {
    const threads = new ProjectionThreads({ HOKEN_THREADS: count });
    const project = (shard: GuaranteedPolicy[]): AsyncIterable<Gains> =>
      threads.gains(packBook(shard, TERMS), { blocks, block: (index) => Promise.resolve(blockOf(index)) });
    await projectAll(Math.min(policies, SHARD_POLICIES), project);
    return projectAll(policies, project).finally(() => threads.onApplicationShutdown());
  };
  const [one, two] = [await onThreads(1), await onThreads(2)];
  const plain = await projectAll(policies, (shard) =>
    Array.from({ length: blocks }, (_, index) => projectPlainly(shard, TERMS, scenariosOf(blockOf(index)))),
  );
  const largest = (values: Float64Array): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return measurement({
    name: 'capital',
    unit: 'million policy-scenario-months a second',
    value: one.rate,
    baseline: plain.rate,
    baselineIs: 'the plain version, also on one thread',
    peakRssMb: Math.round(process.resourceUsage().maxRSS / 1024),
    details: {
      twoThreads: two.rate,
      twoThreadsRatio: two.rate / one.rate,
      relativeDifference:
        largest(plain.surplus.map((value, index) => value - at(one.surplus, index))) / largest(plain.surplus),
    },
  });
}
