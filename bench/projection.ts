import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type FlowItem, MonthlyFlows, FLOW_ITEMS, lastDayOf, lookUpIn } from '#actuarial';
import { MAIN_COVER, product, projectionAssumptions, validate } from '#contracts';
import { PACKAGE_ROOT, collectGarbageSooner } from '#platform';
import { Projector, rateProduct } from '#rules';
import { readDocument } from '../apps/cli/documents.ts';
import { FlowThreads } from '../apps/reserving/projection/flow-threads.ts';
import { projectShard } from '../apps/reserving/projection/project-shard.ts';
import { termsOf } from '../apps/reserving/projection/projection-record.ts';
import { timed } from './cluster.ts';
import { type Measurement, measurement } from './measurement.ts';
import {
  TERM_MORTALITY,
  TERM_PRODUCT,
  VALUED_MONTH,
  modelPoint,
  policyOf,
  writeForPeers,
} from './term-book.ts';

const [RUNS, SHARD_POLICIES] = [3, 5000];
const NOT_INSTALLED = 3;

/** lifelib needs about 20 kB a policy. */
const MOST_FOR_PEERS = 200_000;

const COMPARED = {
  premiums: 'premiums',
  claims: 'deathClaims',
  expenses: 'expenses',
  commissions: 'commissions',
} satisfies Record<string, FlowItem>;

interface Outcome {
  seconds: number[];
  /** The sums of each policy's. */
  presentValues: Record<string, number>;
  monthlyPremiums: number[];
}

const example = (name: string): Promise<Record<string, unknown>> =>
  readDocument(path.join(PACKAGE_ROOT, 'examples/lifelib/projection', name));

/** As a run does it, shard by shard and with nothing kept from the run before. The records are in memory before the clock starts. */
async function runHoken(policies: number): Promise<Outcome> {
  const mortality = { male: TERM_MORTALITY, female: TERM_MORTALITY };
  const terms = termsOf(
    validate(projectionAssumptions, { ...(await example('assumptions.yaml')), mortality, stresses: {} }),
    [],
    [],
  );
  const productTerms = validate(product, {
    ...(await example('product.yaml')),
    basis: { mortality, interest: 0.03 },
    filed: undefined,
  });
  const tables = lookUpIn(new Map());
  const held = new Map([[MAIN_COVER, { cashValue: 0, reserve: 0 }]]);
  const threads = new FlowThreads({ HOKEN_THREADS: os.availableParallelism() });
  const outcome: Outcome = { seconds: [], presentValues: {}, monthlyPremiums: [] };

  for (let run = 0; run < RUNS; run++) {
    const rated = rateProduct(TERM_PRODUCT, productTerms, tables);
    const catalogue = {
      product: () => rated,
      productOnSale: () => rated,
      observe: () => undefined,
      load: () => Promise.resolve(),
    };
    const projector = new Projector(terms.assumptions, tables, terms.byCurrency, lastDayOf(VALUED_MONTH));
    const [flows, sums] = [new MonthlyFlows(), new Float64Array(FLOW_ITEMS.length)];
    let seconds = 0;
    for (let first = 0; first < policies; first += SHARD_POLICIES) {
      const shard = Array.from({ length: Math.min(SHARD_POLICIES, policies - first) }, (_, index) => {
        const id = first + index + 1;
        const valued = { policyNumber: String(id), policy: policyOf(modelPoint(id)), held };
        return () => valued;
      });
      seconds += await timed(async () => {
        const { groups, presentValues } = await projectShard(shard, {
          month: VALUED_MONTH,
          terms,
          projector,
          catalogue,
          threads,
        });
        for (const group of groups) flows.add(group.flows);
        presentValues.forEach(
          (column, item) => (sums[item] = column.reduce((sum, value) => sum + value, sums[item] ?? 0)),
        );
      });
    }
    outcome.seconds.push(seconds);
    for (const [name, item] of Object.entries(COMPARED))
      outcome.presentValues[name] = sums[FLOW_ITEMS.indexOf(item)] ?? NaN;
    outcome.monthlyPremiums = Array.from(
      { length: flows.months(0) },
      (_, month) => flows.inMonth(0, month).premiums,
    );
  }
  await threads.onApplicationShutdown();
  return outcome;
}

function runPeer(name: string, folder: string): (Outcome & { peakRssMb: number }) | undefined {
  const script = path.join(PACKAGE_ROOT, 'bench/peers', `${name}_model.py`);
  const { status, stdout, error } = spawnSync(
    process.env.PYTHON ?? 'python3',
    ['-B', script, folder, String(RUNS)],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  if (error ?? status === NOT_INSTALLED) return undefined;
  if (status !== 0) throw new Error(`${name} failed.`);
  return JSON.parse(stdout) as Outcome & { peakRssMb: number };
}

const medianSeconds = ({ seconds }: Outcome): number =>
  seconds.toSorted((a, b) => a - b)[Math.floor(seconds.length / 2)] ?? NaN;

function relativeDifference(own: Outcome, peer: Outcome): number {
  const figuresOf = ({ presentValues, monthlyPremiums }: Outcome): number[] => [
    ...Object.keys(COMPARED).map((name) => presentValues[name] ?? NaN),
    ...monthlyPremiums,
  ];
  const theirs = figuresOf(peer);
  return Math.max(...figuresOf(own).map((figure, index) => Math.abs(figure / (theirs[index] ?? NaN) - 1)));
}

/** lifelib's term model: each policy's present values and the book's months, beside the peers that are installed. */
export async function projectionBenchmark(policies = 100_000): Promise<Measurement> {
  collectGarbageSooner();
  const own = await runHoken(policies);
  const peakRssMb = Math.round(process.resourceUsage().maxRSS / 1024);
  const value = policies / medianSeconds(own);
  const details: Record<string, number> = { policies, firstRun: policies / (own.seconds[0] ?? NaN) };
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-peers-'));
  try {
    const peers = policies <= MOST_FOR_PEERS ? ['lifelib', 'gaspatchio'] : [];
    if (peers.length > 0) writeForPeers(folder, policies);
    for (const name of peers) {
      const peer = runPeer(name, folder);
      if (!peer) continue;
      const difference = relativeDifference(own, peer);
      if (!(difference < 1e-9)) throw new Error(`${name} gives other figures: by ${difference} of them.`);
      details[name] = policies / medianSeconds(peer);
      details[`${name}Ratio`] = medianSeconds(peer) / medianSeconds(own);
      details[`${name}PeakRssMb`] = peer.peakRssMb;
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  return measurement({
    name: 'projection',
    unit: 'policies a second',
    value,
    baseline: details.lifelib ?? NaN,
    baselineIs: details.lifelib ? 'lifelib' : 'lifelib, which was not run',
    peakRssMb,
    details,
  });
}
