import { type RowNote, ValidationError } from '#contracts';
import { InputError, type Message, messageOf, sentence, sentenceColumns, storedMessage } from '#errors';
import type { Fields, Layout, Row } from '#intake';
import type { ImportRun } from './import-run.ts';

/** A note on a row, not yet in words. */
export type Note = Omit<RowNote, 'message'> & { message: Message };

export async function addNotes({ client, id: importId }: ImportRun, notes: Note[]): Promise<void> {
  if (notes.length > 0)
    await client.importNote.createMany({
      data: notes.map(({ message, ...note }) => ({
        ...note,
        ...sentenceColumns('message', message),
        importId,
      })),
    });
}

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
      header: field && (layout?.columns[field] ?? field),
      message:
        value === undefined ? reason : { code: 'value-unusable', value: JSON.stringify(value), reason },
    };
  });
}

/** A message's English as a pattern for Postgres's `format`, for notes that are written in SQL. Give `%1$s` and so on as its variables. */
export const englishPattern = (message: Message): string => sentence(message, 'en');
