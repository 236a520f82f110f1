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
