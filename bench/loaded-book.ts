import { type CalendarMonth, monthOf } from '#actuarial';
import { ageBook } from './ageing.ts';
import { AS_AT, writeBook } from './book.ts';
import type { Cluster } from './cluster.ts';
import { close, runImport, valued } from './steps.ts';

export const FIRST_MONTH = monthOf(AS_AT);

/** A book on a cluster, and how far the benchmarks have taken it. */
export interface LoadedBook {
  cluster: Cluster;
  policies: number;
  /** The latest that is closed and valued. */
  month: CalendarMonth;
  /** How many more books of this size have been imported beside it. */
  others: number;
}

export async function loadBook(cluster: Cluster, policies: number, agedMonths: number): Promise<LoadedBook> {
  const file = cluster.folder.file('book.csv');
  await writeBook(file, policies);
  await runImport(cluster, 'imports', file, { asAt: AS_AT, migrate: true });
  await cluster.settled();
  if (agedMonths > 0) await ageBook(cluster, agedMonths);
  await close(cluster, FIRST_MONTH);
  await valued(cluster, FIRST_MONTH);
  return { cluster, policies, month: FIRST_MONTH, others: 0 };
}
