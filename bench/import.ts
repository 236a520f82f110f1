import { lastDayOf } from '#actuarial';
import { REPLICATION } from '#contracts';
import { WHOLE_POLICIES, copyIn, makeWholePolicies } from './baselines.ts';
import { writeBook } from './book.ts';
import { secondsSince } from './cluster.ts';
import type { LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';
import { runImport } from './steps.ts';

const COPIES = 1 + REPLICATION.policies.replicas.length;

/** A further book of the same size, from CSV to the record and its replicas. */
export async function importBook(book: LoadedBook): Promise<Measurement> {
  const { cluster, policies } = book;
  const file = cluster.folder.file('book.csv');
  const asAt = lastDayOf(book.month);
  await writeBook(file, book, asAt, ++book.others * policies);
  await makeWholePolicies(book);
  await cluster.rest();
  const start = performance.now();
  await runImport(cluster, 'imports', file, { asAt, migrate: true });
  const recordedSeconds = secondsSince(start);
  await cluster.settled();
  const seconds = secondsSince(start);
  await cluster.rest();
  return measurement({
    name: 'import',
    unit: 'policies a second',
    value: policies / seconds,
    baseline: policies / (await copyIn(cluster, WHOLE_POLICIES, 'true', COPIES)),
    baselineIs: `a bare COPY of the whole policies into ${COPIES} tables`,
    peakRssMb: cluster.peakRssMb(),
    details: { seconds, recordedSeconds },
  });
}
