import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stopRequested } from '#hosting';
import { PACKAGE_ROOT } from '#platform';
import { secondsSince } from './cluster.ts';
import { type Measurement, measurement } from './measurement.ts';

/** Starting leaves garbage to collect, spare connections to close and new tables to analyse. */
const SETTLING_MS = 120_000;
/** Every timer but the hourly ones fires within it, as does autovacuum. */
const WINDOW_MS = 60_000;
const TICKS_A_SECOND = 100;

const proc = (pid: string, file: string): string => fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');

/** User and system time of a process, and of its children that have ended. */
function ownSeconds(pid: string): number {
  const fields = proc(pid, 'stat').replace(/.*\) /s, '').split(' ');
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / TICKS_A_SECOND;
}

function treeSeconds(pid: string): number {
  const children = proc(pid, `task/${pid}/children`).match(/\d+/g) ?? [];
  return [...children].reduce((sum, child) => sum + treeSeconds(child), ownSeconds(pid));
}

async function watch(pid: string): Promise<Measurement> {
  await sleep(SETTLING_MS, undefined, { ref: false });
  const [start, node, all] = [performance.now(), ownSeconds(pid), treeSeconds(pid)];
  await sleep(WINDOW_MS, undefined, { ref: false });
  const percent = (seconds: number): number => (100 * seconds) / secondsSince(start);
  const [nodePercent, value] = [percent(ownSeconds(pid) - node), percent(treeSeconds(pid) - all)];
  return measurement({
    name: 'idle',
    unit: '% of a core',
    value,
    baseline: 100,
    baselineIs: 'one whole core',
    peakRssMb: Math.round(Number(/VmHWM:\s+(\d+)/.exec(proc(pid, 'status'))?.[1]) / 1024),
    details: { node: nodePercent, postgres: value - nodePercent },
  });
}

/** What `hoken serve` and its Postgres use with nothing to do. It reads /proc, so it needs Linux. */
export async function idleBenchmark(): Promise<Measurement> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-bench-'));
  const main = path.join(PACKAGE_ROOT, 'dist/apps/cli/main.js');
  const child = spawn(process.execPath, [main, 'serve', '--data', folder, '--port', '0'], {
    env: { PATH: process.env.PATH, LOG_LEVEL: 'warn' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const ended = Promise.race([exited, stopRequested()]).then(() => Promise.reject(new Error('Interrupted.')));
  try {
    return await Promise.race([once(child.stdout, 'data').then(() => watch(String(child.pid))), ended]);
  } finally {
    child.kill();
    await exited;
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
