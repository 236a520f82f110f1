import { lastDayOf, seededRandom } from '#actuarial';
import { makeWholePolicies } from './baselines.ts';
import { policyNumberOf } from './book.ts';
import { type Load, forSeconds, load } from './load.ts';
import type { LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';
import { valueAgain } from './steps.ts';

const LOAD_SECONDS = 8;

/** Shared, so that a second run asks for other policies than the first. */
const { uniform } = seededRandom(2);

export async function quote(book: LoadedBook): Promise<Measurement> {
  const { cluster, policies, month } = book;
  const anyPolicy = (): string => policyNumberOf(Math.floor(uniform() * policies));
  const hit = (service: string, path: () => string, done: () => boolean): Promise<Load> =>
    load(String(cluster.urls[service]), cluster.token, path, done);
  const quotes = (done: () => boolean): Promise<Load> =>
    hit('surrender', () => `/v1/surrender-values/${anyPolicy()}?date=${lastDayOf(month)}`, done);
  const lookups = (done: () => boolean): Promise<Load> => hit('bare', () => `/lookup/${anyPolicy()}`, done);

  await makeWholePolicies(book);
  await cluster.rest();
  if (!cluster.urls.bare) {
    await cluster.start('bare', 'bench/bare-lookup.js');
    for (const warmUp of [lookups, quotes]) await warmUp(forSeconds(LOAD_SECONDS));
  }
  const bare = await lookups(forSeconds(LOAD_SECONDS));
  const quiet = await quotes(forSeconds(LOAD_SECONDS));

  let finished = false;
  const [busy] = await Promise.all([
    quotes(() => finished),
    valueAgain(cluster, month).finally(() => (finished = true)),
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
