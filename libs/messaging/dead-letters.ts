import type { DeadLetter, Page, SerialPageQuery } from '#contracts';
import { type Sql, pageOf } from '#platform';
import type { IncomingMessage } from './transports/transport.ts';

export interface StoredLetter extends IncomingMessage {
  id: number;
  topic: string;
}

/** Postgres text cannot hold NUL, which a bad message may well have. */
const storable = (text: string): string => text.replaceAll('\0', '\uFFFD');

/** A redelivered bad message keeps its one row, and its place in the order. */
export async function keepLetter(
  sql: Sql,
  topic: string,
  { key, value }: IncomingMessage,
  reason: string,
): Promise<void> {
  await sql.$executeRaw`
    INSERT INTO dead_letters (topic, key, value, digest, reason)
    VALUES (${topic}, ${key && storable(key)}, ${value}, sha256(${value}), ${storable(reason.slice(0, 2000))})
    ON CONFLICT (topic, digest) DO UPDATE SET reason = excluded.reason`;
}

export function removeLetter(sql: Sql, id: number): Promise<number> {
  return sql.$executeRaw`DELETE FROM dead_letters WHERE id = ${id}`;
}

/** The earliest letter of this key that came before letter `before`. */
export async function letterAhead(
  sql: Sql,
  topic: string,
  key: string,
  before = 2 ** 31 - 1,
): Promise<number | undefined> {
  const [row] = await sql.$queryRaw<{ id: number }[]>`
    SELECT id FROM dead_letters WHERE topic = ${topic} AND key = ${storable(key)} AND id < ${before} ORDER BY id LIMIT 1`;
  return row?.id;
}

export async function lettersAfter(sql: Sql, after: number): Promise<StoredLetter[]> {
  const rows = await sql.$queryRaw<(Omit<StoredLetter, 'value'> & { value: Uint8Array })[]>`
    SELECT id, topic, key, value FROM dead_letters WHERE id > ${after} ORDER BY id LIMIT 100`;
  return rows.map((row) => ({ ...row, value: Buffer.from(row.value) }));
}

export async function countLetters(sql: Sql): Promise<number> {
  const [row] = await sql.$queryRaw<{ count: number }[]>`SELECT count(*)::int AS count FROM dead_letters`;
  return row?.count ?? 0;
}

export async function listLetters(
  sql: Sql,
  { cursor = 0, limit }: SerialPageQuery,
): Promise<Page<DeadLetter>> {
  const rows = await sql.$queryRaw<
    (Omit<DeadLetter, 'receivedAt' | 'message'> & { receivedAt: Date; message: Uint8Array })[]
  >`
    SELECT id, topic, key, reason, received_at AS "receivedAt", substring(value FOR 2000) AS message
    FROM dead_letters WHERE id > ${cursor} ORDER BY id LIMIT ${limit}`;
  const letters = rows.map((row) => ({
    ...row,
    receivedAt: row.receivedAt.toISOString(),
    message: Buffer.from(row.message).toString(),
  }));
  return pageOf(letters, limit, ({ id }) => id);
}
