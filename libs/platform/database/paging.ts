import type { Page } from '#contracts';

/** It sorts after any text that a key can begin with. */
export const AFTER_EVERY_KEY = '\u{10ffff}';

/** A full page gets a cursor, so the last page may be empty. */
export function pageOf<Item>(
  items: Item[],
  limit: number,
  cursorOf: (last: Item) => string | number,
): Page<Item> {
  const last = items.length === limit ? items.at(-1) : undefined;
  return last === undefined ? { items } : { items, nextCursor: String(cursorOf(last)) };
}

/** Reads a table of any size in batches. `read` is given the last row so far, and returns those after it. */
export async function* inBatches<Row>(
  read: (last: Row | undefined) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let rows = await read(undefined); rows.length > 0; rows = await read(rows.at(-1))) yield rows;
}
