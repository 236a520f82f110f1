import { type CalendarMonth, monthOf } from '#actuarial';
import { ageBook } from './ageing.ts';
import { AS_AT, type BookTerms, writeBook } from './book.ts';
import type { Cluster } from './cluster.ts';
import { close, runImport, valued } from './steps.ts';

export const FIRST_MONTH = monthOf(AS_AT);

/** A book on a cluster, and how far the benchmarks have taken it. */
export interface LoadedBook extends BookTerms {
  cluster: Cluster;
  covers: number;
  /** The latest that is closed and valued. */
  month: CalendarMonth;
  /** How many more books of this size have been imported beside it. */
  others: number;
}

export async function loadBook(cluster: Cluster, terms: BookTerms, agedMonths: number): Promise<LoadedBook> {
  const file = cluster.folder.file('book.csv');
  const covers = await writeBook(file, terms);
  await runImport(cluster, 'imports', file, { asAt: AS_AT, migrate: true });
  await cluster.settled();
  if (agedMonths > 0) await ageBook(cluster, agedMonths);
  await close(cluster, FIRST_MONTH);
  await valued(cluster, FIRST_MONTH);
  return { ...terms, cluster, covers, month: FIRST_MONTH, others: 0 };
}
