import type { CalendarMonth } from '#actuarial';
import type { ImportJob, Page, Period, Valuation } from '#contracts';
import { type Cluster, waitFor } from './cluster.ts';

// What a user does to a book, each waited for to its end.

export async function runImport(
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

/** Until the month's latest run has valued every policy at both ends, and its event has been read. */
export async function valued(cluster: Cluster, month: CalendarMonth): Promise<Valuation> {
  const { api } = cluster;
  const run = await waitFor(async () =>
    (await api.get<Page<Valuation>>('valuations', { month, limit: 1 })).items.find(
      ({ finishedAt }) => finishedAt,
    ),
  );
  if (run.status !== 'completed' || run.exceptions > 0 || run.openingExceptions)
    throw new Error(
      JSON.stringify([run.failure, await api.get(`valuations/${run.id}/exceptions`, { limit: 3 })]),
    );
  await cluster.settled();
  return run;
}

export async function valueAgain(cluster: Cluster, month: CalendarMonth): Promise<Valuation> {
  await cluster.api.post('valuations', { month, basis: 'statutory' });
  return valued(cluster, month);
}
