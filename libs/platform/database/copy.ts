import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { connectionOf } from './bulk.ts';
import { type ColumnValue, type Columns, nameOf } from './columns.ts';
import type { Sql } from './sql.ts';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const SPECIAL = /[\\\n\r\t]/;

function field(value: ColumnValue): string {
  if (typeof value !== 'string') return value === undefined || value === null ? '\\N' : String(value);
  return SPECIAL.test(value)
    ? value.replace(new RegExp(SPECIAL, 'g'), (character) => String(ESCAPES[character]))
    : value;
}

const CHUNK_CHARACTERS = 32_000;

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
