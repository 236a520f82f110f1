import pg from 'pg';
import type { Logger } from '../logger.ts';
import { SAFETY_NET_MS } from '../loop.ts';

const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 10_000;

/** Outlasts a loop's rest, since opening a connection costs more than many queries. */
const IDLE_TIMEOUT_MS = 2 * SAFETY_NET_MS;

/** By default, a session whose machine has vanished would keep its locks for two hours. */
const DROP_VANISHED_CLIENTS =
  '-c tcp_keepalives_idle=15 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=6 -c tcp_user_timeout=60000';

/** Postgres's defaults are for spinning disks and long queries. With them it would scan a whole book for one shard of it. */
const PLAN_FOR_INDEXES = '-c random_page_cost=1.1 -c jit=off';

/** Without this, an upgraded schema takes a connection for one of release 0.1.0, and refuses its writes. */
const KNOWS_LAYOUT = '-c hoken.layout=2';

/** Connections that see only `schema`, and work in UTC because Prisma's adapter assumes it. */
export function openPool(url: string, schema: string, log: Logger, options: pg.PoolConfig = {}): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    options: `-c search_path=${schema} -c TimeZone=UTC ${DROP_VANISHED_CLIENTS} ${PLAN_FOR_INDEXES} ${KNOWS_LAYOUT}`,
    application_name: `hoken-${schema}`,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idleTimeoutMillis: IDLE_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    ...options,
  });
  // A dropped connection also fails its next query; unheard, the event would end the process.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => {
    client.on('error', (error) => log.debug({ err: error }, 'database connection lost'));
  });
  return pool;
}

/** A transaction on a bare connection, for code that has no Prisma client. */
export async function inTransaction<Result>(
  pool: pg.Pool,
  work: (client: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  let broken = false;
  try {
    await client.query('BEGIN');
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => (broken = true));
    throw error;
  } finally {
    client.release(broken);
  }
}
