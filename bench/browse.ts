import { policyNumberOf } from './book.ts';
import { timed } from './cluster.ts';
import type { LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';
import { valued } from './steps.ts';

const REPEATS = 21;

async function medianMs(work: (attempt: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let attempt = 0; attempt < REPEATS; attempt++) times.push(1000 * (await timed(() => work(attempt))));
  return times.sort((a, b) => a - b)[(REPEATS - 1) / 2] ?? NaN;
}

/** The lists and searches behind the console's pages. Its figure is that of the slowest. */
export async function browse({ cluster, policies, month }: LoadedBook): Promise<Measurement> {
  const { api } = cluster;
  const { id } = await valued(cluster, month);
  await cluster.rest();

  const somewhere = (attempt: number): number => Math.floor((policies * attempt) / REPEATS);
  const page = (target: string, query: (index: number) => Record<string, string>): Promise<number> =>
    medianMs((attempt) => api.get(target, { limit: 25, ...query(somewhere(attempt)) }));
  const details = {
    listMs: await page('policies', (index) => ({ cursor: policyNumberOf(index) })),
    searchByNumberMs: await page('policies', (index) => ({ search: policyNumberOf(index) })),
    searchByNameMs: await page('policies', (index) => ({ search: `life ${index}` })),
    searchMatchingAllMs: await page('policies', () => ({ search: 'illustrative' })),
    valuedOfRarestProductMs: await page(`valuations/${id}/policies`, (index) => ({
      product: 'front-load-annuity',
      from: policyNumberOf(index),
    })),
    exceptionsMs: await page(`valuations/${id}/exceptions`, () => ({})),
    overviewCountMs: await medianMs(() => api.get('policy/summary')),
  };
  return measurement({
    name: 'browse',
    unit: 'milliseconds',
    value: Math.max(...Object.values(details)),
    baseline: await medianMs((attempt) => api.get(`policies/${policyNumberOf(somewhere(attempt))}`)),
    baselineIs: 'reading one policy by its number',
    peakRssMb: cluster.peakRssMb(),
    details,
  });
}
