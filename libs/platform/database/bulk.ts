import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { InvariantError, SetupError } from '#errors';
import type { Sql } from './sql.ts';

// Prisma has no COPY, and walks every character of a parameter. Bulk paths go round it, on the transaction's own connection.

const connections = new WeakMap<Sql, () => Promise<pg.PoolClient>>();

/** Returns a function that ties a Prisma transaction on `pool` to its connection, which is found when first needed. */
export function trackConnections(pool: pg.Pool): (tx: Sql) => void {
  const open = new Set<pg.PoolClient & { processID?: number }>();
  pool.on('acquire', (client) => open.add(client)).on('remove', (client) => open.delete(client));
  return (tx) => {
    let connection: Promise<pg.PoolClient> | undefined;
    const find = async (): Promise<pg.PoolClient> => {
      const [row] = await tx.$queryRaw<{ pid: number }[]>`SELECT pg_backend_pid() AS pid`;
      const client = [...open].find(({ processID }) => processID === row?.pid);
      if (!client) throw new SetupError({ code: 'database-behind-pooler' });
      return client;
    };
    connections.set(tx, () => (connection ??= find()));
  };
}

function connectionOf(tx: Sql): Promise<pg.PoolClient> {
  const connection = connections.get(tx);
  if (!connection) throw new InvariantError('This must be called inside a transaction.');
  return connection();
}

/** For queries with large parameters or results. Unlike Prisma, it gives a bigint as a string. */
export function bulk(tx: Sql): Sql {
  const run = async (parts: TemplateStringsArray, values: unknown[]): Promise<pg.QueryResult> =>
    (await connectionOf(tx)).query(
      parts.reduce((text, part, index) => `${text}$${index}${part}`),
      values,
    );
  return {
    $queryRaw: async <Rows>(parts: TemplateStringsArray, ...values: unknown[]) =>
      (await run(parts, values)).rows as Rows,
    $executeRaw: async (parts, ...values) => (await run(parts, values)).rowCount ?? 0,
  };
}

type CopyValue = string | number | bigint | boolean | null | undefined;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const SPECIAL = /[\\\n\r\t]/;

function field(value: CopyValue): string {
  if (typeof value !== 'string') return value === undefined || value === null ? '\\N' : String(value);
  return SPECIAL.test(value)
    ? value.replace(new RegExp(SPECIAL, 'g'), (character) => String(ESCAPES[character]))
    : value;
}

/**
 * Appends a row for each item. `columns` names each column beside the way to read its value, and the table's other
 * columns take their defaults. The names are SQL, so they must hold no text of a user's.
 */
export async function copyRows<Item>(
  tx: Sql,
  table: string,
  items: readonly Item[],
  columns: Record<string, (item: Item) => CopyValue>,
): Promise<void> {
  if (items.length === 0) return;
  const readers = Object.values(columns);
  const text = items.map((item) => readers.map((read) => field(read(item))).join('\t')).join('\n');
  const connection = await connectionOf(tx);
  await pipeline(
    Readable.from([Buffer.from(`${text}\n`)]),
    connection.query(copyFrom(`COPY ${table} (${Object.keys(columns).join(', ')}) FROM STDIN`)),
  );
}
