import { both } from '#platform';

interface Stages<Batch, Loaded, Planned> {
  load: (batch: Batch) => Promise<Loaded>;
  /** It must leave the transaction alone, since the batch before is being written on it. */
  plan: (loaded: Loaded) => Promise<Planned>;
  write: (planned: Planned) => Promise<void>;
  /** Whether a batch must see what the one before it writes. By default none does. */
  needs?: (batch: Batch, before: Batch) => boolean;
}

/** Takes batches through their stages in order. One is planned while the one before is written, so Node and Postgres work at once. */
export async function overlapping<Batch, Loaded, Planned>(
  batches: AsyncIterable<Batch>,
  { load, plan, write, needs }: Stages<Batch, Loaded, Planned>,
): Promise<void> {
  let waiting: { batch: Batch; planned: Planned } | undefined;
  for await (const batch of batches) {
    if (waiting && needs?.(batch, waiting.batch)) {
      await write(waiting.planned);
      waiting = undefined;
    }
    const loaded = await load(batch);
    const [, planned] = await both(waiting && write(waiting.planned), plan(loaded));
    waiting = { batch, planned };
  }
  if (waiting) await write(waiting.planned);
}
