import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 2;

/** Maps a long list, and pauses every few milliseconds so that requests are still answered. */
export async function mapInSlices<Item, Result>(
  items: Item[],
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let pauseAt = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    pauseAt = performance.now() + SLICE_MS;
  }
  return results;
}
