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

/** Rows on their way into a table, whose other columns take their defaults. Only their bytes are held. */
export class CopyRows<Item> {
  count = 0;
  private readonly chunks: Buffer[] = [];
  private text = '';
  private readonly readers: Columns<Item>[string][];

  constructor(
    private readonly table: string,
    private readonly columns: Columns<Item>,
  ) {
    this.readers = Object.values(columns);
  }

  add(item: Item): void {
    let { text } = this;
    let separator = '';
    for (const read of this.readers) {
      text += separator + field(read(item));
      separator = '\t';
    }
    this.count++;
    this.text = `${text}\n`;
    if (text.length < CHUNK_CHARACTERS) return;
    this.chunks.push(Buffer.from(this.text));
    this.text = '';
  }

  /** Copies the rows that were added, and then `more`. */
  async copyInto(tx: Sql, more: readonly Item[] = []): Promise<void> {
    if (this.count + more.length === 0) return;
    const names = Object.keys(this.columns).map(nameOf).join(', ');
    const connection = await connectionOf(tx);
    await pipeline(this.bytes(more), connection.query(copyFrom(`COPY ${this.table} (${names}) FROM STDIN`)));
  }

  /** Postgres takes in one chunk while the next is made. */
  private *bytes(more: readonly Item[]): Generator<Buffer> {
    for (const item of more) {
      this.add(item);
      if (this.chunks.length > 0) yield* this.chunks.splice(0);
    }
    yield Buffer.concat([...this.chunks, Buffer.from(this.text)]);
  }
}

/** Appends a row for each item. */
export function copyRows<Item>(
  tx: Sql,
  table: string,
  items: readonly Item[],
  columns: Columns<Item>,
): Promise<void> {
  return new CopyRows(table, columns).copyInto(tx, items);
}
