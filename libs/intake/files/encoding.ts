import { isAscii } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { type Encoding, type InputFile, bytesAt } from './input-file.ts';
import { refusal } from './refusal.ts';

const SAMPLE_BYTES = 256 * 1024;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** A byte-order mark outranks the option, and the option outranks what the bytes suggest. */
export async function detectEncoding(file: InputFile, stated?: Encoding): Promise<Encoding> {
  const head = await bytesAt(file, 0, 4096);
  const known = markedEncoding(head) ?? stated ?? unmarkedUtf16(head);
  if (known) return known;

  const sample = await nonAsciiSample(file);
  if (isMostlyUtf8(sample)) return 'utf-8';

  const { default: iconv } = await import('iconv-lite');
  const legacy = legacyEncoding(iconv.decode(sample, 'shift_jis'));
  if (legacy) return legacy;
  throw refusal(file.name, { code: 'encoding-ambiguous' });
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

/** The first accent may be a million rows down. */
async function nonAsciiSample(file: InputFile): Promise<Buffer> {
  let offset = 0;
  for await (const chunk of createReadStream(file.path) as AsyncIterable<Buffer>) {
    if (!isAscii(chunk))
      return bytesAt(file, Math.max(0, offset + chunk.findIndex((byte) => byte > 0x7f) - 1), SAMPLE_BYTES);
    offset += chunk.length;
  }
  return Buffer.alloc(0);
}

/** Read as Shift_JIS, Western text shows broken characters, and lone ones inside Latin words. */
function legacyEncoding(asShiftJis: string): Encoding | undefined {
  let japanese = 0;
  let western = 0;
  for (const [, before = '', run = '', after = ''] of asShiftJis.matchAll(
    /([a-z])?([^\0-\x7f]+)(?=([a-z])?)/gi,
  )) {
    const isInWord = (run.length <= 2 ? /[a-z]/i : /[a-z]/).test(before + after) && !/[ぁ-ヶ]/.test(run);
    // € and ¥ become \x80 and \uFF65.
    if (isInWord || /^[\x80\uFF65]$|^.?[\uFFFD\uE000-\uF8FF]/.test(run)) western++;
    else japanese += run.length;
  }
  if (japanese > 2 * western) return 'shift_jis';
  return western > 4 * japanese ? 'windows-1252' : undefined;
}

/** The file's text in chunks, without its byte-order mark. */
export async function* decode(file: InputFile, encoding: Encoding): AsyncGenerator<string> {
  const decoder =
    encoding === 'utf-8' ? new StringDecoder() : (await import('iconv-lite')).default.getDecoder(encoding);
  let isFirst = true;
  for await (const chunk of createReadStream(file.path) as AsyncIterable<Buffer>) {
    const text = decoder.write(chunk);
    yield isFirst ? text.replace(/^\uFEFF+/, '') : text;
    isFirst = false;
  }
  yield decoder.end() ?? '';
}
