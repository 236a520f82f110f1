import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { splitBySize } from './split-by-size.ts';
import type { OutgoingMessage, Pack } from './transport.ts';

// Many messages as one gzipped value: a line of JSON with their keys and lengths, and then their bytes.

const gzip = promisify(zlib.gzip);

/** These are the Postgres log's partitions. Changing it would move keys between them, and so reorder an existing log. */
export const LANES = 8;

/** A reader unpacks the whole of one to get any of its messages. */
const PACK_BYTES = 1_000_000;

const NEW_LINE = 0x0a;
const OPENING_BRACKET = 0x5b;

interface Header {
  keys: string[];
  lengths: number[];
}

async function pack(lane: number, messages: OutgoingMessage[]): Promise<Pack> {
  const lengths = messages.map(({ value }) => Buffer.byteLength(value));
  const header = `${JSON.stringify({ keys: messages.map(({ key }) => key), lengths } satisfies Header)}\n`;
  const bytes = Buffer.allocUnsafe(lengths.reduce((sum, length) => sum + length, Buffer.byteLength(header)));
  let end = bytes.write(header);
  for (const { value } of messages)
    end += typeof value === 'string' ? bytes.write(value, end) : value.copy(bytes, end);
  return { lane, events: messages.length, packed: await gzip(bytes, { level: 1 }) };
}

/** A key always falls in the same lane, and a lane's packs are in order. */
export function packMessages(messages: OutgoingMessage[]): Promise<Pack[]> {
  const lanes = Array.from({ length: LANES }, (): OutgoingMessage[] => []);
  for (const message of messages) lanes[zlib.crc32(message.key) % LANES]?.push(message);
  return Promise.all(
    lanes.flatMap((own, lane) => Array.from(splitBySize(own, PACK_BYTES), (run) => pack(lane, run))),
  );
}

export function unpackMessages(packed: Buffer): { key: string; value: Buffer }[] {
  // Gzip ends with the size of its content. With room for that, nothing is copied twice.
  const chunkSize = packed.readUInt32LE(packed.length - 4) + zlib.constants.Z_MIN_CHUNK;
  const bytes = zlib.gunzipSync(packed, { chunkSize });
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
