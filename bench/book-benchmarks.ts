import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { to as copyTo } from 'pg-copy-streams';
import { type CalendarMonth, lastDayOf, monthAfter, monthOf, seededRandom } from '#actuarial';
import { type ImportJob, type Page, type Period, SERVICES, type Valuation } from '#contracts';
import { copyIn, copyOut } from './baselines.ts';
import { AS_AT, policyNumberOf, writeBook } from './book.ts';
import { type Cluster, secondsSince, timed, waitFor } from './cluster.ts';
import { type Load, forSeconds, load } from './load.ts';
import { type Measurement, measurement } from './measurement.ts';

const LOAD_SECONDS = 10;
export const MONTH = monthOf(AS_AT);

async function runImport(
  cluster: Cluster,
  target: string,
  file: string,
  options: object,
): Promise<ImportJob> {
  const { id } = await cluster.api.upload<ImportJob>(target, file, options);
  const job = await waitFor(async () => {
    const state = await cluster.api.get<ImportJob>(`imports/${id}`);
    return !['reading', 'applying'].includes(state.status) && state;
  });
  if (job.status !== 'applied') throw new Error([job.reason, ...(job.summary?.faults ?? [])].join('\n'));
  return job;
}

export async function close({ api }: Cluster, month: CalendarMonth): Promise<Period> {
  await api.post('periods', { month });
  return waitFor(async () => {
    const period = await api.get<Period>(`periods/${month}`);
    if (period.waitingFor?.includes('held up')) throw new Error(period.waitingFor);
    return period.status === 'closed' && period;
  });
}

export async function valued({ api }: Cluster, month: CalendarMonth): Promise<Valuation> {
  const run = await waitFor(async () =>
    (await api.get<Page<Valuation>>('valuations', { month, limit: 1 })).items.find(
      ({ finishedAt }) => finishedAt,
    ),
  );
  if (run.status !== 'completed' || run.exceptions > 0)
    throw new Error(JSON.stringify(await api.get(`valuations/${run.id}/exceptions`, { limit: 3 })));
  return run;
}

export async function importBook(cluster: Cluster, policies: number): Promise<Measurement> {
  const file = cluster.folder.file('book.csv');
  await writeBook(file, policies);
  const seconds = await timed(() =>
    runImport(cluster, 'imports', file, { asAt: AS_AT, migrate: true }).then(() => cluster.settled()),
  );
  await cluster.rest();
  const baseline = policies / (await copyIn(cluster, 'policy.policy_versions', 'true', REPLICATED_IN.length));
  const baselineIs = `a bare COPY of the finished rows into ${REPLICATED_IN.length} tables`;
  return measurement({
    name: 'import',
    unit: 'policies a second',
    value: policies / seconds,
    baseline,
    baselineIs,
    peakRssMb: cluster.peakRssMb(),
  });
}

const REPLICATED_IN = SERVICES.filter((service) => service !== 'pricing');

async function timeValuation(cluster: Cluster, month: CalendarMonth): Promise<number> {
  return timed(() => valued(cluster, month).then(() => cluster.settled()));
}

export async function monthEnd(cluster: Cluster): Promise<Measurement> {
  await cluster.rest();
  await close(cluster, MONTH);
  const value = await timeValuation(cluster, MONTH);
  await cluster.rest();
  const out = await copyOut(cluster, 'SELECT * FROM reserving.policy_versions', cluster.folder.file('rows'));
  const baseline = out + (await copyIn(cluster, 'reserving.valuation_results', 'true'));
  return measurement({
    name: 'month-end',
    unit: 'seconds',
    value,
    baseline,
    baselineIs: 'a bare COPY of the same rows out and results in',
    peakRssMb: cluster.peakRssMb(),
  });
}

export async function quote(cluster: Cluster, policies: number): Promise<Measurement> {
  await cluster.start('bare', 'bench/bare-lookup.js');
  await cluster.rest();
  const random = seededRandom(2).uniform;
  const anyPolicy = (): string => policyNumberOf(Math.floor(random() * policies));
  const hit = (service: string, path: () => string, done: () => boolean): Promise<Load> =>
    load(String(cluster.urls[service]), cluster.token, path, done);
  const quotes = (done: () => boolean): Promise<Load> =>
    hit('surrender', () => `/v1/surrender-values/${anyPolicy()}?date=${AS_AT}`, done);
  const lookups = (done: () => boolean): Promise<Load> => hit('bare', () => `/lookup/${anyPolicy()}`, done);

  for (const warmUp of [lookups, quotes]) await warmUp(forSeconds(LOAD_SECONDS));
  const bare = await lookups(forSeconds(LOAD_SECONDS));
  const quiet = await quotes(forSeconds(LOAD_SECONDS));

  await close(cluster, MONTH);
  await valued(cluster, MONTH);
  await cluster.api.post('valuations', { month: MONTH, basis: 'statutory' });
  let finished = false;
  const [busy] = await Promise.all([
    quotes(() => finished),
    valued(cluster, MONTH).finally(() => (finished = true)),
  ]);
  return measurement({
    name: 'quote',
    unit: 'requests a second',
    value: quiet.perSecond,
    baseline: bare.perSecond,
    baselineIs: 'a route that looks up one row',
    peakRssMb: cluster.peakRssMb(),
    details: { p99Ms: quiet.p99Ms, p99DuringMonthEndMs: busy.p99Ms, baselineP99Ms: bare.p99Ms },
  });
}

/** The next month: every premium falls due, is received from a bank's file on the month's last day, and is closed. */
export async function nextClose(cluster: Cluster, policies: number): Promise<Measurement> {
  const month = monthAfter(MONTH);
  const lastDay = lastDayOf(month);
  await close(cluster, MONTH);
  await valued(cluster, MONTH);
  const file = cluster.folder.file('bank.csv');
  const due = `
    SELECT policy_number, '${lastDay}' AS date, policy ->> 'premium' AS amount FROM policy.policy_versions
    WHERE in_force AND policy ->> 'paidToDate' <= '${lastDay}'`;
  await pipeline(
    cluster.sql.query(copyTo(`COPY (${due}) TO STDOUT (FORMAT csv, HEADER)`)),
    fs.createWriteStream(file),
  );
  await cluster.rest();

  const start = performance.now();
  cluster.setToday(lastDay);
  const { rowsApplied: payments } = await runImport(cluster, 'imports/payments', file, {});
  await close(cluster, month);
  const seconds = secondsSince(start);
  const toValuedSeconds = seconds + (await timeValuation(cluster, month));
  await cluster.rest();
  await cluster.api.post('valuations', { month, basis: 'statutory' });
  const valuationWithMovementSeconds = await timeValuation(cluster, month);

  const baseline =
    policies / (await copyIn(cluster, 'policy.policy_versions', `accounting_month = '${month}'`));
  return measurement({
    name: 'close',
    unit: 'policies a second',
    value: policies / seconds,
    baseline,
    baselineIs: "a bare COPY of the month's versions into one table",
    peakRssMb: cluster.peakRssMb(),
    details: { payments, toValuedSeconds, valuationWithMovementSeconds },
  });
}
