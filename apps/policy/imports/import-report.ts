import type { ImportNotesQuery, Page, RowNote } from '#contracts';
import { type Language, storedSentence } from '#errors';
import type { Sheet } from '#intake';
import { inBatches, pageOf, sheetOf } from '#platform';
import type { ImportNote } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

type StoredNote = Pick<ImportNote, 'id' | 'row'>;

async function notesAfter(
  client: Tx,
  importId: string,
  last: StoredNote | undefined,
  limit: number,
  language: Language,
  kind?: string,
): Promise<ImportNote[]> {
  const notes = await client.$queryRaw<ImportNote[]>`
    SELECT id, row, kind, policy_number AS "policyNumber", header, message, message_coded AS "messageCoded" FROM import_notes
    WHERE import_id = ${importId}::uuid AND (row, id) > (${last?.row ?? -1}, ${last?.id ?? 0}) AND kind = coalesce(${kind}, kind)
    ORDER BY row, id LIMIT ${limit}`;
  return notes.map((note) => ({ ...note, message: storedSentence(note, 'message', language) }));
}

export async function listNotes(
  client: Tx,
  importId: string,
  { cursor, limit, kind }: ImportNotesQuery,
  language: Language,
): Promise<Page<RowNote>> {
  const [row = -1, id = 0] = cursor?.split('-').map(Number) ?? [];
  const notes = await notesAfter(client, importId, { row, id: BigInt(id) }, limit, language, kind);
  return {
    ...pageOf(notes, limit, (last) => `${last.row}-${String(last.id)}`),
    items: notes.map((note) => ({
      row: note.row,
      kind: note.kind as RowNote['kind'],
      policyNumber: note.policyNumber ?? undefined,
      header: note.header ?? undefined,
      message: note.message,
    })),
  };
}

export function importReport(client: Tx, importId: string, language: Language): Sheet {
  const notes = inBatches<ImportNote>((last) => notesAfter(client, importId, last, 5000, language));
  return sheetOf(
    'Import report',
    { row: 'number', kind: 'text', policyNumber: 'text', header: 'text', message: 'text' },
    notes,
  );
}
