import type { CalendarDate } from '#actuarial';
import {
  type ImportJob,
  type ImportSummary,
  type PaymentsRequest,
  type RowNote,
  ValidationError,
} from '#contracts';
import { InputError, sentence } from '#errors';
import type { Fields, InputFile, Layout, Row } from '#intake';
import type { Origin } from '#platform';
import type { CatalogueLoader } from '#replicas';
import type { Tx } from '../../infrastructure/tx.ts';
import type { Recorder } from '../../record/recorder.ts';

export interface ImportOutcome {
  status: ImportJob['status'];
  reason?: string;
  summary?: ImportSummary;
  rowsApplied?: number;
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
  catalogue: CatalogueLoader;
  recorder: Recorder;
  /** Shows progress, and throws if the service is stopping. */
  report: (progress: Partial<Pick<ImportJob, 'status' | 'rowsRead' | 'rowsApplied'>>) => Promise<void>;
}

export async function addNotes({ client, id: importId }: ImportRun, notes: RowNote[]): Promise<void> {
  if (notes.length > 0)
    await client.importNote.createMany({ data: notes.map((note) => ({ ...note, importId })) });
}

/** The notes for a row that could not be read at all. */
export function notesOnUnread<F extends Fields>(
  line: Exclude<Row<F>, { kind: 'record' }>,
  policyNumber: string | undefined,
): RowNote[] {
  const { row } = line;
  if (line.kind === 'ignored') return [{ row, kind: 'ignored', message: sentence(line.reason, 'en') }];
  return line.faults.map(({ column, message }) => ({
    row,
    kind: 'bad',
    policyNumber,
    header: column,
    message: sentence(message, 'en'),
  }));
}

/** The notes for a row that was read but cannot be used. Any error but the row's own is thrown on. */
export function notesOnFault(
  error: unknown,
  place: Pick<RowNote, 'row' | 'policyNumber'>,
  layout?: Layout,
): RowNote[] {
  if (!(error instanceof InputError)) throw error;
  const faults =
    error instanceof ValidationError
      ? error.faults
      : [{ field: error.field, value: undefined, message: error.message }];
  return faults.map(({ field, value, message }) => ({
    ...place,
    kind: 'bad',
    header: field && (layout?.columns[field] ?? field),
    message: value === undefined ? message : `${JSON.stringify(value)} cannot be used. ${message}`,
  }));
}

/** Why an import may not be applied, if it may not. */
export function verdictOn(
  summary: ImportSummary,
  { skipBadRows, dryRun }: Omit<PaymentsRequest, 'mapping'>,
): ImportOutcome | undefined {
  const { bad, good } = summary.rows;
  if (bad > 0 && !skipBadRows)
    return {
      status: 'refused',
      summary,
      reason: `${bad} ${bad === 1 ? 'row is' : 'rows are'} bad, so nothing was applied.`,
    };
  if (good === 0) return { status: 'refused', summary, reason: 'There is no row that can be used.' };
  return dryRun ? { status: 'checked', summary } : undefined;
}
