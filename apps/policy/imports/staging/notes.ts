import { type RowNote, ValidationError } from '#contracts';
import {
  InputError,
  type Message,
  messageOf,
  sentence,
  sentenceColumns,
  storableText,
  storedMessage,
} from '#errors';
import type { Fields, Layout, Row } from '#intake';
import type { ImportRun } from './import-run.ts';

/** A note on a row, not yet in words. */
export type Note = Omit<RowNote, 'message'> & { message: Message };

/** Every row of a large file may have one, so they go as a single document. */
export async function addNotes({ client, id }: ImportRun, notes: Note[]): Promise<void> {
  if (notes.length === 0) return;
  const stored = notes.map(({ message, ...note }) => ({ ...note, ...sentenceColumns('message', message) }));
  const json = JSON.stringify(stored, (_key, value: unknown) =>
    typeof value === 'string' ? storableText(value) : value,
  );
  await client.$executeRaw`
    INSERT INTO import_notes (import_id, row, kind, policy_number, header, message, message_coded)
    SELECT ${id}::uuid, note.* FROM jsonb_to_recordset(${json}::text::jsonb)
      AS note (row int, kind text, "policyNumber" text, header text, message text, "messageCoded" jsonb)`;
}

/** The header that the user knows a field by. A term may have come from its column of ages. */
export const headerOf = (field: string, layout?: Layout): string =>
  layout?.columns[field] ?? layout?.columns[field.replace(/Years$/, 'ToAge')] ?? field;

/** The notes for a row that could not be read at all. */
export function notesOnUnread<F extends Fields>(
  line: Exclude<Row<F>, { kind: 'record' }>,
  policyNumber: string | undefined,
): Note[] {
  const { row } = line;
  if (line.kind === 'ignored') return [{ row, kind: 'ignored', message: line.reason }];
  return line.faults.map(({ column, message }) => ({
    row,
    kind: 'bad',
    policyNumber,
    header: column,
    message,
  }));
}

/** The notes for a row that was read but cannot be used. Any error but the row's own is thrown on. */
export function notesOnFault(
  error: unknown,
  place: Pick<Note, 'row' | 'policyNumber'>,
  layout?: Layout,
): Note[] {
  if (!(error instanceof InputError)) throw error;
  const faults =
    error instanceof ValidationError
      ? error.faults
      : [{ field: error.field, value: undefined, message: error.message, coded: messageOf(error) }];
  return faults.map(({ field, value, message, coded }) => {
    const reason = storedMessage(coded, message);
    return {
      ...place,
      kind: 'bad',
      header: field && headerOf(field, layout),
      message:
        value === undefined ? reason : { code: 'value-unusable', value: JSON.stringify(value), reason },
    };
  });
}

/** A message's English as a pattern for Postgres's `format`, for notes that are written in SQL. Give `%1$s` and so on as its variables. */
export const englishPattern = (message: Message): string => sentence(message, 'en');
