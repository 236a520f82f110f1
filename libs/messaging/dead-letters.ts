import type { DeadLetter, Page, SerialPageQuery } from '#contracts';
import { type Language, type Message, sentenceColumns, storableText, storedSentence } from '#errors';
import { type Sql, pageOf } from '#platform';
import type { IncomingMessage } from './transports/transport.ts';

export interface StoredDeadLetter extends IncomingMessage {
  id: number;
  topic: string;
}

/** A longer one is cut short, and kept only in English. */
const LONGEST_REASON = 2000;

/** A redelivered bad message keeps its one row, and its place in the order. */
export async function storeDeadLetter(
  sql: Sql,
  topic: string,
  { key, value }: IncomingMessage,
  why: Message,
): Promise<void> {
  const { reason, reasonCoded } = sentenceColumns('reason', why);
  const coded = reason.length > LONGEST_REASON ? null : JSON.stringify(reasonCoded);
  await sql.$executeRaw`
    INSERT INTO dead_letters (topic, key, value, digest, reason, reason_coded)
    VALUES (${topic}, ${key && storableText(key)}, ${value}, sha256(${value}), ${reason.slice(0, LONGEST_REASON)}, ${coded}::jsonb)
    ON CONFLICT (topic, digest) DO UPDATE SET reason = excluded.reason, reason_coded = excluded.reason_coded`;
}

export function removeDeadLetter(sql: Sql, id: number): Promise<number> {
  return sql.$executeRaw`DELETE FROM dead_letters WHERE id = ${id}`;
}

/** The earliest letter of this key that came before letter `before`. */
export async function deadLetterAhead(
  sql: Sql,
  topic: string,
  key: string,
  before = 2 ** 31 - 1,
): Promise<number | undefined> {
  const [row] = await sql.$queryRaw<{ id: number }[]>`
    SELECT id FROM dead_letters WHERE topic = ${topic} AND key = ${storableText(key)} AND id < ${before} ORDER BY id LIMIT 1`;
  return row?.id;
}

export async function deadLettersAfter(sql: Sql, after: number): Promise<StoredDeadLetter[]> {
  const rows = await sql.$queryRaw<(Omit<StoredDeadLetter, 'value'> & { value: Uint8Array })[]>`
    SELECT id, topic, key, value FROM dead_letters WHERE id > ${after} ORDER BY id LIMIT 100`;
  return rows.map((row) => ({ ...row, value: Buffer.from(row.value) }));
}

export async function countDeadLetters(sql: Sql): Promise<number> {
  const [row] = await sql.$queryRaw<{ count: number }[]>`SELECT count(*)::int AS count FROM dead_letters`;
  return row?.count ?? 0;
}

export async function listDeadLetters(
  sql: Sql,
  { cursor = 0, limit }: SerialPageQuery,
  language: Language,
): Promise<Page<DeadLetter>> {
  const rows = await sql.$queryRaw<
    (Omit<DeadLetter, 'receivedAt' | 'message'> & {
      receivedAt: Date;
      message: Uint8Array;
      reasonCoded: unknown;
    })[]
  >`
    SELECT id, topic, key, reason, reason_coded AS "reasonCoded", received_at AS "receivedAt", substring(value FOR 2000) AS message
    FROM dead_letters WHERE id > ${cursor} ORDER BY id LIMIT ${limit}`;
  const letters = rows.map((row) => ({
    id: row.id,
    topic: row.topic,
    key: row.key,
    reason: storedSentence(row, 'reason', language),
    receivedAt: row.receivedAt.toISOString(),
    message: Buffer.from(row.message).toString(),
  }));
  return pageOf(letters, limit, ({ id }) => id);
}
