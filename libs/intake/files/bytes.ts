import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32, createGunzip } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { InputError, type Message } from '#errors';
import { LIMITS } from '../limits.ts';
import type { InputFile } from './input-file.ts';
import { quoteAll, refusal } from './refusal.ts';

export const ZIP_SIGNATURE = '504b0304';
const GZIP_SIGNATURE = '1f8b';

/** A zip with one of these parts is itself a workbook, of Excel or OpenDocument. */
const WORKBOOK_PART = /^(_rels\/\.rels|\[content_types\]\.xml|mimetype|xl\/.*)$/i;
/** Folders, and what macOS and Windows add to an archive unasked. */
const CLUTTER = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

/** Windows in Japan writes names in Shift_JIS, and does not say so. */
function nameOf({ fileNameRaw }: Entry): string {
  const name = fileNameRaw.toString();
  return name.includes('\uFFFD') ? new TextDecoder('shift_jis').decode(fileNameRaw) : name;
}

/** A failure of the disk is not the user's to fix. */
export function asRefusal(file: InputFile, error: unknown, reason: Message): unknown {
  return error instanceof InputError || (error as NodeJS.ErrnoException).syscall
    ? error
    : refusal(file.name, reason);
}

async function withZip<Result>(file: InputFile, work: (zip: ZipFile) => Promise<Result>): Promise<Result> {
  const { default: yauzl } = await import('yauzl');
  const zip = await yauzl.openPromise(file.path, { autoClose: false, decodeStrings: false });
  // The file stays open for a stream that has been started.
  return work(zip).finally(() => zip.close());
}

/** The one file that a zip holds. A workbook holds none. */
async function zippedEntry(file: InputFile): Promise<Entry | undefined> {
  const entries: Entry[] = [];
  const isWorkbook = await withZip(file, async (zip) => {
    if (zip.entryCount > LIMITS.xlsxParts) return true;
    for await (const entry of zip.eachEntry()) if (!CLUTTER.test(nameOf(entry))) entries.push(entry);
    return entries.some((entry) => WORKBOOK_PART.test(nameOf(entry)));
    // A zip that does not open is most likely a workbook, whose reader will say so.
  }).catch(() => true);
  if (isWorkbook) return undefined;
  const [entry] = entries;
  if (!entry) throw refusal(file.name, { code: 'file-empty' });
  if (entries.length > 1)
    throw refusal(file.name, { code: 'archive-of-several', files: quoteAll(entries.map(nameOf)) });
  if (entry.isEncrypted()) throw refusal(file.name, { code: 'archive-has-password' });
  return entry;
}

async function* unzipped(file: InputFile, entry: Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  const chunks: AsyncIterable<Buffer> = await withZip(file, (zip) => zip.openReadStreamPromise(entry));
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw refusal(file.name, { code: 'archive-damaged' });
}

const signatureOf = async (file: InputFile): Promise<string> =>
  (await buffer(createReadStream(file.path, { end: 3 }))).toString('hex');

/** Its own name and that of the file that it holds, if it is a zip, without their folders. */
export async function namesOf(file: InputFile): Promise<string[]> {
  const entry = (await signatureOf(file)) === ZIP_SIGNATURE ? await zippedEntry(file) : undefined;
  return [file.name, ...(entry ? [nameOf(entry)] : [])].map((name) => name.replace(/^.*[/\\]/, ''));
}

/** What a zip or gzip archive holds, if the file is one. */
export async function unpacked(file: InputFile): Promise<AsyncIterable<Buffer> | undefined> {
  const start = await signatureOf(file);
  const entry = start === ZIP_SIGNATURE ? await zippedEntry(file) : undefined;
  if (!entry && !start.startsWith(GZIP_SIGNATURE)) return undefined;
  return (async function* () {
    try {
      yield* entry
        ? unzipped(file, entry)
        : pipeline(createReadStream(file.path), createGunzip({ chunkSize: 64 * 1024 }), () => undefined);
    } catch (error) {
      throw asRefusal(file, error, { code: 'archive-damaged' });
    }
  })();
}

/** The file's content, unpacked as it is read. */
export async function* bytesOf(file: InputFile): AsyncGenerator<Buffer> {
  yield* (await unpacked(file)) ?? createReadStream(file.path);
}

/** Up to `length` bytes from the place that `startIn` finds, which is -1 in a chunk that comes before it. */
export async function bytesFrom(
  file: InputFile,
  length: number,
  startIn: (chunk: Buffer) => number = () => 0,
): Promise<Buffer> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of bytesOf(file)) {
    const start = bytes.length > 0 ? 0 : startIn(chunk);
    if (start >= 0) bytes = Buffer.concat([bytes, chunk.subarray(start)]);
    if (bytes.length >= length) break;
  }
  return bytes.subarray(0, length);
}

/** Unpacks an archive once without keeping it, so that one that is damaged or too large is refused before it is read. */
export async function checkUnpacks(file: InputFile, limitBytes: number): Promise<void> {
  const chunks = await unpacked(file);
  if (!chunks) return;
  let size = 0;
  for await (const chunk of chunks)
    if ((size += chunk.length) > limitBytes)
      throw refusal(file.name, { code: 'file-too-large.unpacked', megabytes: limitBytes / 1024 ** 2 });
  if (size === 0) throw refusal(file.name, { code: 'file-empty' });
}
