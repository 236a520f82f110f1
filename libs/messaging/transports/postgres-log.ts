import zlib from 'node:zlib';
import type pg from 'pg';
import { packMessages, unpackMessages } from './packed-messages.ts';
import type { IncomingMessage, OutgoingMessage } from './transport.ts';

export const SCHEMA = 'events';

/** Notified on each append, with the topic as payload. */
export const CHANNEL = 'hoken_events';

/** Changing this would move keys between partitions, and so reorder an existing log. */
export const PARTITION_COUNT = 8;

// One statement, so that a stalled client holds no lock; in partition order, so that none deadlock.
const APPEND = `
  WITH batch AS (
    SELECT * FROM unnest($2::integer[], $3::integer[], $4::bytea[]) AS batch (partition, size, messages)
  ), grown AS (
    INSERT INTO partitions (topic, partition, length)
    SELECT $1, partition, size FROM batch ORDER BY partition
    ON CONFLICT (topic, partition) DO UPDATE SET length = partitions.length + excluded.length
    RETURNING partition, length
  ), stored AS (
    INSERT INTO batches (topic, partition, first_position, messages)
    SELECT $1, partition, length - size, messages FROM batch JOIN grown USING (partition)
  )
  SELECT pg_notify('${CHANNEL}', $1)`;

const READ = `
  SELECT first_position, messages FROM batches
  WHERE topic = $1 AND partition = $2 AND first_position < $4 AND first_position >= (
    SELECT max(first_position) FROM batches WHERE topic = $1 AND partition = $2 AND first_position <= $3
  )
  ORDER BY first_position`;

// The log is kept from the first batch that is young, or that some group has not finished.
const PRUNE = `
  WITH kept AS (
    SELECT topic, partition, least(
      length,
      (SELECT min(first_position) FROM batches
       WHERE (topic, partition) = (own.topic, own.partition) AND published_at > now() - make_interval(days => $1)),
      (SELECT coalesce(max(first_position), 0) FROM batches
       WHERE (topic, partition) = (own.topic, own.partition) AND first_position <= slowest HAVING slowest < length)
    ) AS start
    FROM partitions own,
         LATERAL (SELECT min(next_position) AS slowest FROM offsets WHERE (topic, partition) = (own.topic, own.partition)) groups
  ), moved AS (
    UPDATE partitions SET start = kept.start FROM kept
    WHERE (partitions.topic, partitions.partition) = (kept.topic, kept.partition) AND kept.start > partitions.start
  )
  DELETE FROM batches USING kept WHERE (batches.topic, batches.partition) = (kept.topic, kept.partition) AND first_position < kept.start`;

/** Drops what is older than `days` and has been read by every group. */
export async function prune(pool: pg.Pool, days: number): Promise<void> {
  await pool.query(PRUNE, [days]);
}

/** Stores the messages as one row for each partition that they fall in. */
export async function append(pool: pg.Pool, topic: string, messages: OutgoingMessage[]): Promise<void> {
  const batches = new Map<number, OutgoingMessage[]>();
  for (const message of messages) {
    const partition = zlib.crc32(message.key) % PARTITION_COUNT;
    const batch = batches.get(partition) ?? [];
    batch.push(message);
    batches.set(partition, batch);
  }
  const sizes = [...batches.values()].map((batch) => batch.length);
  const packed = [...batches.values()].map(packMessages);
  await pool.query(APPEND, [topic, [...batches.keys()], sizes, await Promise.all(packed)]);
}

/** Up to `count` messages of a partition, starting at `position`. */
export async function read(
  client: pg.ClientBase,
  topic: string,
  partition: number,
  position: number,
  count: number,
): Promise<IncomingMessage[]> {
  const end = position + count;
  const { rows } = await client.query<{ first_position: string; messages: Buffer }>(READ, [
    topic,
    partition,
    position,
    end,
  ]);
  const batches = await Promise.all(
    rows.map(async (row) => {
      const first = Number(row.first_position);
      const batch = await unpackMessages(row.messages);
      return batch.slice(Math.max(position - first, 0), end - first);
    }),
  );
  return batches.flat();
}
