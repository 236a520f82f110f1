import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FLOW_ITEMS, type FlowItem, MonthlyFlows } from '#actuarial';
import { PACKAGE_ROOT } from '#platform';
import { timed } from './cluster.ts';
import { type Measurement, measurement } from './measurement.ts';
import type { ReplicaResult, ReplicaShare } from './projection-replica.ts';
import { writeForPeers } from './term-book.ts';

const RUNS = 5;
/** A run of Hoken's is over before its code is compiled, so it goes on for at least so many policies. */
const LEAST_POLICIES = 4e6;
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
  peakRssMb: number;
  /** The sums of each policy's. */
  presentValues: Record<string, number>;
  monthlyPremiums: number[];
}

/** The records are in memory before the clock starts, as the peers' model points are. */
async function runHoken(policies: number, replicas: number): Promise<Outcome> {
  const workers = Array.from({ length: replicas }, (_, replica) => {
    const share: ReplicaShare = { policies, replica, replicas };
    return fork(new URL('projection-replica.js', import.meta.url), [JSON.stringify(share)], {
      serialization: 'advanced',
    });
  });
  const answers = async (): Promise<ReplicaResult[]> =>
    (await Promise.all(workers.map((worker) => once(worker, 'message')))).map(
      ([result]) => result as ReplicaResult,
    );
  try {
    await answers();
    const seconds: number[] = [];
    let results: ReplicaResult[] = [];
    while (seconds.length < Math.max(RUNS, LEAST_POLICIES / policies))
      seconds.push(
        await timed(async () => {
          for (const worker of workers) worker.send('run');
          results = await answers();
        }),
      );
    const flows = new MonthlyFlows();
    for (const { months } of results) flows.add(new MonthlyFlows(months));
    const sumOf = (item: FlowItem): number =>
      results.reduce((sum, { presentValues }) => sum + (presentValues[FLOW_ITEMS.indexOf(item)] ?? 0), 0);
    return {
      seconds,
      peakRssMb: Math.max(...results.map(({ peakRssMb }) => peakRssMb)),
      presentValues: Object.fromEntries(Object.entries(COMPARED).map(([name, item]) => [name, sumOf(item)])),
      monthlyPremiums: Array.from(
        { length: flows.months(0) },
        (_, month) => flows.inMonth(0, month).premiums,
      ),
    };
  } finally {
    for (const worker of workers) worker.kill();
  }
}

function runPeer(name: string, folder: string): Outcome | undefined {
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
  return JSON.parse(stdout) as Outcome;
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
export async function projectionBenchmark(policies = 200_000): Promise<Measurement> {
  const own = await runHoken(policies, os.availableParallelism());
  const value = policies / medianSeconds(own);
  const details: Record<string, number> = { policies, firstRun: policies / (own.seconds[0] ?? NaN) };
  details.oneReplica = policies / medianSeconds(await runHoken(policies, 1));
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
    peakRssMb: own.peakRssMb,
    details,
  });
}
