import pg from 'pg';
import { SetupError } from '#errors';
import type { Cluster } from './cluster.ts';

/** The right to use and stop a cluster's server. It ends with the connection, and so with the process. */
export interface Lock {
  connection: pg.Client;
  port: number;
}

/** `changing` is starting, recovering or stopping; `silent` may be overloaded, or no Postgres at all. */
export type ServerState = 'absent' | 'changing' | 'silent';

const LOCK_NOT_AVAILABLE = '55P03';

const STATE_BY_ERROR: Record<string, ServerState> = {
  ECONNREFUSED: 'absent',
  '28000': 'absent', // Another server has the port: it does not know our user,
  '28P01': 'absent', // or our password.
  '57P01': 'changing',
  '57P03': 'changing',
};

/** Locks the cluster's running server, or says why there is none to lock. */
export async function tryLock(cluster: Cluster): Promise<Lock | ServerState> {
  const { port } = cluster;
  if (port === undefined) return 'absent';
  const connection = new pg.Client({
    connectionString: cluster.url(port, 'postgres'),
    application_name: 'hoken-folder-lock',
    connectionTimeoutMillis: 3000,
    // Long enough for the server to notice that the last holder was killed.
    lock_timeout: 1000,
  });
  connection.on('error', () => undefined);
  try {
    await connection.connect();
    const { rowCount } = await connection.query(
      `SELECT pg_advisory_lock(0) WHERE current_setting('cluster_name') = $1`,
      [cluster.name],
    );
    if (rowCount === 1) return { connection, port };
    await connection.end();
    return 'absent';
  } catch (error) {
    await connection.end();
    const { code = '' } = error as { code?: string };
    if (code !== LOCK_NOT_AVAILABLE) return STATE_BY_ERROR[code] ?? 'silent';
    throw new SetupError({ code: 'data-folder-in-use', folder: cluster.folder });
  }
}
