import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { OutgoingMessage } from './transport.ts';

// Many messages as one gzipped value: a line of JSON with their keys and lengths, and then their bytes.

const gzip = promisify(zlib.gzip);
const gunzip = promisify(zlib.gunzip);

/** Each chunk is a trip to another thread and back. */
const CHUNK_BYTES = 128 * 1024;

const NEW_LINE = 0x0a;
const OPENING_BRACKET = 0x5b;

interface Header {
  keys: string[];
  lengths: number[];
}

export function packMessages(messages: OutgoingMessage[]): Promise<Buffer> {
  const lengths = messages.map(({ value }) => Buffer.byteLength(value));
  const header = `${JSON.stringify({ keys: messages.map(({ key }) => key), lengths } satisfies Header)}\n`;
  const bytes = Buffer.allocUnsafe(lengths.reduce((sum, length) => sum + length, Buffer.byteLength(header)));
  let end = bytes.write(header);
  for (const { value } of messages)
    end += typeof value === 'string' ? bytes.write(value, end) : value.copy(bytes, end);
  return gzip(bytes, { level: 1, chunkSize: CHUNK_BYTES });
}

export async function unpackMessages(packed: Buffer): Promise<{ key: string; value: Buffer }[]> {
  const bytes = await gunzip(packed, { chunkSize: CHUNK_BYTES });
  // Release 0.1.0 wrote its log as JSON lists.
  if (bytes[0] === OPENING_BRACKET)
    return (JSON.parse(bytes.toString()) as Record<'key' | 'value', string>[]).map(({ key, value }) => ({
      key,
      value: Buffer.from(value),
    }));
  let end = bytes.indexOf(NEW_LINE) + 1;
  const { keys, lengths } = JSON.parse(bytes.toString('utf8', 0, end)) as Header;
  return keys.map((key, index) => ({ key, value: bytes.subarray(end, (end += lengths[index] ?? 0)) }));
}
