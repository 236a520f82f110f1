import { connectionOf } from './bulk.ts';
import { type ColumnValue, type Columns, nameOf } from './columns.ts';
import type { Sql } from './sql.ts';

// Statements on many rows at once, which go to Postgres as an array for each column.

function arrayElement(value: ColumnValue): string {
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
