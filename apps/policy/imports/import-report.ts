import type { Sheet } from '#intake';
import { inBatches, sheetOf } from '#platform';
import type { ImportNote } from '../generated/client.ts';
import type { Tx } from '../tx.ts';

export function importReport(client: Tx, importId: string): Sheet {
  const notes = inBatches<ImportNote>(
    (last) => client.$queryRaw`
      SELECT id, row, kind, policy_number AS "policyNumber", header, message FROM import_notes
      WHERE import_id = ${importId}::uuid AND (row, id) > (${last?.row ?? -1}, ${last?.id ?? 0}) ORDER BY row, id LIMIT 5000`,
  );
  return sheetOf(
    'Import report',
    { row: 'number', kind: 'text', policyNumber: 'text', header: 'text', message: 'text' },
    notes,
  );
}
