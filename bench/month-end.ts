import { WHOLE_POLICIES, copyIn, copyOut, makeWholePolicies } from './baselines.ts';
import { timed } from './cluster.ts';
import { cycle } from './cycle.ts';
import { FIRST_MONTH, type LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';
import { valueAgain } from './steps.ts';

/** A run of a month in which premiums were paid, with its movement from the month before. */
export async function monthEnd(book: LoadedBook): Promise<Measurement> {
  const { cluster } = book;
  if (book.month === FIRST_MONTH) await cycle(book);
  await makeWholePolicies(book);
  await cluster.rest();
  const value = await timed(() => valueAgain(cluster, book.month));
  await cluster.rest();
  const out = await copyOut(cluster, `SELECT * FROM ${WHOLE_POLICIES}`, cluster.folder.file('rows'));
  const latestRun = 'valuation = (SELECT max(serial) FROM reserving.valuations)';
  return measurement({
    name: 'month-end',
    unit: 'seconds',
    value,
    baseline: out + (await copyIn(cluster, 'reserving.valuation_results', latestRun)),
    baselineIs: 'a bare COPY of the whole policies out and the results in',
    peakRssMb: cluster.peakRssMb(),
  });
}
