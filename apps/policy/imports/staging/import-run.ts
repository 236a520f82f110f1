import type { CalendarDate } from '#actuarial';
import type { ImportJob, ImportSummary, PaymentsRequest } from '#contracts';
import type { Message } from '#errors';
import type { InputFile } from '#intake';
import type { Outbox } from '#messaging';
import type { Origin } from '#platform';
import type { CatalogueLoader } from '#replicas';
import type { Tx } from '../../infrastructure/tx.ts';
import type { Recorder } from '../../record/recorder.ts';

/** A summary whose faults and warnings are not yet in words. */
export type Summary = Omit<ImportSummary, 'faults' | 'warnings'> & {
  faults: Message[];
  warnings?: Message[];
};

export interface ImportOutcome {
  status: ImportJob['status'];
  reason?: Message;
  summary?: Summary;
  rowsApplied?: number;
  cancelledBy?: string;
}

/** What each kind of import works with. */
export interface ImportRun {
  tx: Tx;
  /** Outside `tx`: what is written here can be seen at once, and outlives a rollback. */
  client: Tx;
  id: string;
  origin: Origin;
  today: CalendarDate;
  file: InputFile;
  /** What a fault calls the source of the rows: the file's name, if there is a file. */
  source: string | Message;
  catalogue: CatalogueLoader;
  recorder: Recorder;
  outbox: Outbox;
  /** Shows progress, and throws if the import has been cancelled or the service is stopping. */
  report: (progress: Partial<Pick<ImportJob, 'status' | 'rowsRead' | 'rowsApplied'>>) => Promise<void>;
}

/** Why an import may not be applied, if it may not. */
export function verdictOn(
  summary: Summary,
  { skipBadRows, dryRun }: Omit<PaymentsRequest, 'mapping'>,
): ImportOutcome | undefined {
  const { bad, good } = summary.rows;
  if (bad > 0 && !skipBadRows)
    return {
      status: 'refused',
      summary,
      reason: bad === 1 ? { code: 'bad-rows.one' } : { code: 'bad-rows', count: bad },
    };
  if (good === 0 && !summary.notCollected)
    return { status: 'refused', summary, reason: { code: 'no-usable-row' } };
  return dryRun ? { status: 'checked', summary } : undefined;
}
