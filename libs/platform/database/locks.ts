import type { Sql } from './sql.ts';

// Named locks that last until the transaction ends. Services may share a database, so a name is local to its schema.

export async function lock(tx: Sql, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || '.' || ${name}, 0))`;
}

export async function lockShared(tx: Sql, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(current_schema() || '.' || ${name}, 0))`;
}

export async function tryLock(tx: Sql, name: string): Promise<boolean> {
  const [row] = await tx.$queryRaw<{ taken: boolean }[]>`
    SELECT pg_try_advisory_xact_lock(hashtextextended(current_schema() || '.' || ${name}, 0)) AS taken`;
  return row?.taken === true;
}

/** Ends the session that holds the lock, if one does. Its transaction is rolled back, even in the middle of a statement. */
export async function endHolder(tx: Sql, name: string): Promise<void> {
  await tx.$executeRaw`
    SELECT pg_terminate_backend(pid) FROM pg_locks
    WHERE locktype = 'advisory' AND granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
      AND (classid::bigint << 32 | objid::bigint) = hashtextextended(current_schema() || '.' || ${name}, 0)`;
}
