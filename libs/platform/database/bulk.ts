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

const textOf = (parts: TemplateStringsArray): string =>
  parts.reduce((text, part, index) => `${text}$${index}${part}`);

function sqlOf(run: (parts: TemplateStringsArray, values: unknown[]) => Promise<pg.QueryResult>): Sql {
  return {
    $queryRaw: async <Rows>(parts: TemplateStringsArray, ...values: unknown[]) =>
      (await run(parts, values)).rows as Rows,
    $executeRaw: async (parts, ...values) => (await run(parts, values)).rowCount ?? 0,
  };
}

/** For queries with large parameters or results. Unlike Prisma, it gives a bigint as a string. */
export function bulk(tx: Sql): Sql {
  return sqlOf(async (parts, values) => (await connectionOf(tx)).query(textOf(parts), values));
}

/** Statements that each connection of `pool` plans once, outside any transaction. */
export function preparedOn(pool: pg.Pool): Sql {
  const statements = new Map<TemplateStringsArray, { name: string; text: string }>();
  return sqlOf((parts, values) => {
    const statement = statements.get(parts) ?? { name: `prepared ${statements.size}`, text: textOf(parts) };
    statements.set(parts, statement);
    return pool.query({ ...statement, values });
  });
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
 * Each column beside the way to read its value. Its name is followed by its type, as in `'version int'`, which only
 * `copyRows` can do without. These are SQL, so they must hold no text of a user's.
 */
export type Columns<Item> = Record<string, (item: Item) => CopyValue>;

const CHUNK_CHARACTERS = 32_000;

const nameOf = (column: string): string => String(column.split(' ')[0]);

type Reader<Item> = Columns<Item>[string];

function lineOf<Item>(item: Item, readers: Reader<Item>[]): string {
  let line = '';
  let separator = '';
  for (const read of readers) {
    line += separator + field(read(item));
    separator = '\t';
  }
  return `${line}\n`;
}

async function copy<Item>(
  tx: Sql,
  table: string,
  columns: Columns<Item>,
  chunks: Iterable<Buffer>,
): Promise<void> {
  const connection = await connectionOf(tx);
  await pipeline(
    chunks,
    connection.query(copyFrom(`COPY ${table} (${Object.keys(columns).map(nameOf).join(', ')}) FROM STDIN`)),
  );
}

/** Appends a row for each item. The table's other columns take their defaults. */
export async function copyRows<Item>(
  tx: Sql,
  table: string,
  items: readonly Item[],
  columns: Columns<Item>,
): Promise<void> {
  const readers = Object.values(columns);
  // Postgres takes in one chunk while the next is made.
  function* chunks(): Generator<Buffer> {
    let text = '';
    for (const item of items) {
      text += lineOf(item, readers);
      if (text.length < CHUNK_CHARACTERS) continue;
      yield Buffer.from(text);
      text = '';
    }
    if (text !== '') yield Buffer.from(text);
  }
  if (items.length > 0) await copy(tx, table, columns, chunks());
}

/** The same, for items that come one by one. Only their bytes are held until they are copied. */
export class CopyRows<Item> {
  count = 0;
  private readonly chunks: Buffer[] = [];
  private text = '';
  private readonly readers: Reader<Item>[];

  constructor(
    private readonly table: string,
    private readonly columns: Columns<Item>,
  ) {
    this.readers = Object.values(columns);
  }

  add(item: Item): void {
    this.count++;
    this.text += lineOf(item, this.readers);
    if (this.text.length < CHUNK_CHARACTERS) return;
    this.chunks.push(Buffer.from(this.text));
    this.text = '';
  }

  async copyInto(tx: Sql): Promise<void> {
    if (this.count > 0)
      await copy(tx, this.table, this.columns, [Buffer.concat([...this.chunks, Buffer.from(this.text)])]);
  }
}

function arrayElement(value: CopyValue): string {
  if (typeof value !== 'string') return value === undefined || value === null ? 'NULL' : String(value);
  return `"${/["\\]/.test(value) ? value.replace(/["\\]/g, '\\$&') : value}"`;
}

/** The items as a subquery, for a statement that has no other parameters. */
export function asGiven<Item>(
  items: readonly Item[],
  columns: Columns<Item>,
): { table: string; values: string[] } {
  // A subquery hides an array's length. Knowing it, Postgres would scan a table of 100,000 rows for a batch of 1,000.
  const arrays = Object.keys(columns).map(
    (column, index) => `unnest((SELECT $${index + 1}::${column.split(' ')[1]}[])) AS ${nameOf(column)}`,
  );
  return {
    table: `(SELECT ${arrays.join(', ')})`,
    values: Object.values(columns).map((read) => `{${items.map((item) => arrayElement(read(item))).join()}}`),
  };
}

/** For a statement that is put together at run time, of SQL that holds no text of a user's. */
export async function bulkQuery<Row extends object>(
  tx: Sql,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  return (await (await connectionOf(tx)).query<Row>(text, values)).rows;
}

/** Runs `statement` on the rows, called `stored`, that have the `key` of an item, called `given`. */
async function onRows<Item>(
  tx: Sql,
  statement: string,
  items: readonly Item[],
  key: Columns<Item>,
  others: Columns<Item> = {},
): Promise<number> {
  if (items.length === 0) return 0;
  const keys = Object.fromEntries(Object.entries(key).map(([column, read]) => [`key_${column}`, read]));
  const { table, values } = asGiven(items, { ...keys, ...others });
  const matches = Object.keys(key).map((column) => `stored.${nameOf(column)} = given.key_${nameOf(column)}`);
  const connection = await connectionOf(tx);
  return (
    (await connection.query(`${statement} ${table} given WHERE ${matches.join(' AND ')}`, values)).rowCount ??
    0
  );
}

/** Sets `columns` in the row that has each item's `key`, and says how many it found. */
export function updateRows<Item>(
  tx: Sql,
  table: string,
  items: readonly Item[],
  key: Columns<Item>,
  columns: Columns<Item>,
): Promise<number> {
  const changes = Object.keys(columns).map((column) => `${nameOf(column)} = given.${nameOf(column)}`);
  return onRows(tx, `UPDATE ${table} stored SET ${changes.join(', ')} FROM`, items, key, columns);
}

/** Deletes the row that has each item's `key`, and says how many it found. */
export function deleteRows<Item>(
  tx: Sql,
  table: string,
  items: readonly Item[],
  key: Columns<Item>,
): Promise<number> {
  return onRows(tx, `DELETE FROM ${table} stored USING`, items, key);
}
