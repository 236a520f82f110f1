import { setImmediate } from 'node:timers/promises';

/**
 * Makes one query of the reads that are asked for in the same turn of the event loop, since a trip to Postgres costs
 * more than a row. `readAll` answers in the order of its keys. Nothing is kept, so each read is as fresh as its own would be.
 */
export function readTogether<Key, Value>(
  readAll: (keys: Key[]) => Promise<Value[]>,
): (key: Key) => Promise<Value | undefined> {
  let open: { keys: Key[]; values: Promise<Value[]> } | undefined;
  return async (key) => {
    if (!open) {
      const keys: Key[] = [];
      const values = setImmediate().then(() => {
        open = undefined;
        return readAll(keys);
      });
      open = { keys, values };
    }
    const place = open.keys.push(key) - 1;
    return (await open.values)[place];
  };
}
