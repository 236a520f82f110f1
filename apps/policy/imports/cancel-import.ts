import { endHolder } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { endImport, importLock } from './import-job.ts';
import { discardFile } from './stored-file.ts';

/**
 * Does nothing to an import that has ended. The worker's last write and this one are to the same row, so exactly one
 * of them takes effect.
 */
export async function cancelImport(tx: Tx, id: string, user: string): Promise<void> {
  const outcome = {
    status: 'refused',
    reason: { code: 'import-cancelled', user },
    cancelledBy: user,
  } as const;
  if (!(await endImport(tx, id, outcome))) return;
  // The worker cannot commit while this holds the row, so its session is doing no other work.
  await endHolder(tx, importLock(id));
  await discardFile(tx, id);
  await tx.importNote.deleteMany({ where: { importId: id } });
}
