import { isAscii } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { bytesFrom, bytesOf } from './bytes.ts';
import type { Encoding, InputFile } from './input-file.ts';
import { refusal } from './refusal.ts';

const SAMPLE_BYTES = 256 * 1024;

export interface TextEncoding {
  encoding: Encoding;
  /** Advice on damaged text depends on it. No option mends `damage` that was saved as UTF-8. */
  toldBy: 'mark' | 'option' | 'bytes' | 'damage';
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** A byte-order mark outranks the option, and the option outranks what the bytes suggest. */
export async function detectEncoding(file: InputFile, stated?: Encoding): Promise<TextEncoding> {
  const head = await bytesFrom(file, 4096);
  const marked = markedEncoding(head);
  if (marked) return { encoding: marked, toldBy: 'mark' };
  if (stated) return { encoding: stated, toldBy: 'option' };
  const wide = unmarkedUtf16(head);
  return wide ? { encoding: wide, toldBy: 'bytes' } : byteEncoding(file);
}

async function byteEncoding(file: InputFile): Promise<TextEncoding> {
  // The first accent may be a million rows down.
  const sample = await bytesFrom(file, SAMPLE_BYTES, (chunk) =>
    isAscii(chunk) ? -1 : Math.max(0, chunk.findIndex((byte) => byte > 0x7f) - 1),
  );
  if (isMostlyUtf8(sample))
    return { encoding: 'utf-8', toldBy: sample.includes('\uFFFD') ? 'damage' : 'bytes' };
  const { legacyEncoding, readingsOf } = await import('./legacy-encodings.ts');
  const legacy = legacyEncoding(sample);
  if (legacy) return { encoding: legacy, toldBy: 'bytes' };
  throw refusal(file.name, { code: 'encoding-ambiguous', readings: readingsOf(sample) });
}

/** A few bad bytes do not change the encoding: they become faults of the cells that hold them. */
function isMostlyUtf8(sample: Buffer): boolean {
  const bytes = sample.toString('latin1');
  const sequences = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
  return count(bytes.replace(sequences, ''), /[\x80-\xff]/g) <= count(bytes, sequences) / 2;
}

function markedEncoding(head: Buffer): Encoding | undefined {
  const start = head.toString('hex', 0, 3);
  if (start === 'efbbbf') return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** Digits and delimiters leave a zero in every other byte. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const zerosAt = (parity: number): number => head.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < head.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The file's text in chunks, without its byte-order mark. */
export async function* decode(file: InputFile, encoding: Encoding): AsyncGenerator<string> {
  const decoder =
    encoding === 'utf-8' ? new StringDecoder() : (await import('iconv-lite')).default.getDecoder(encoding);
  let isFirst = true;
  for await (const chunk of bytesOf(file)) {
    const text = decoder.write(chunk);
    yield isFirst ? text.replace(/^\uFEFF+/, '') : text;
    isFirst = false;
  }
  yield decoder.end() ?? '';
}
