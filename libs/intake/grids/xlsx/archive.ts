import { buffer } from 'node:stream/consumers';
import { StringDecoder } from 'node:string_decoder';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import type { InputError, Message } from '#errors';
import { asRefusal, checkUnpacks, unpacked } from '../../files/bytes.ts';
import type { InputFile } from '../../files/input-file.ts';
import { type Place, refusal } from '../../files/refusal.ts';
import { LIMITS } from '../../limits.ts';

/** Below this size a part is harmless however well it shrank. */
const SMALL_PART_BYTES = 1024 ** 2;

const NOT_A_ZIP: Message = { code: 'workbook-damaged', cause: { code: 'workbook-damaged.archive' } };

export function damagedWorkbook(source: Place, cause: Message): InputError {
  return refusal(source, { code: 'workbook-damaged', cause });
}

/** The parts of a workbook. It holds the file open only while a part is being read. */
export class Archive {
  private constructor(
    private readonly file: InputFile,
    private readonly openZip: () => Promise<ZipFile>,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(file: InputFile): Promise<Archive> {
    // A zip is read from its end, so a workbook that is itself in an archive is held in memory.
    await checkUnpacks(file, LIMITS.xlsxHeldPartBytes);
    const chunks = await unpacked(file);
    const held = chunks && (await buffer(chunks));
    const openZip = (): Promise<ZipFile> =>
      held ? yauzl.fromBufferPromise(held) : yauzl.openPromise(file.path, { autoClose: false });
    const entries = new Map<string, Entry>();
    let zip: ZipFile | undefined;
    try {
      zip = await openZip();
      if (zip.entryCount > LIMITS.xlsxParts)
        throw refusal(file.name, { code: 'workbook-too-many-parts', limit: LIMITS.xlsxParts });
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
    } catch (error) {
      throw asRefusal(file, error, NOT_A_ZIP);
    } finally {
      zip?.close();
    }
    checkExpansion(file, [...entries.values()]);
    return new Archive(file, openZip, entries);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** The text of a part, in chunks. */
  async *text(name: string, limitBytes: number = LIMITS.xlsxHeldPartBytes): AsyncGenerator<string> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damagedWorkbook(this.file.name, { code: 'workbook-damaged.part-missing' });
    if (entry.uncompressedSize > limitBytes) throw expandsTooFar(this.file, limitBytes);

    const decoder = new StringDecoder();
    let checksum = 0;
    let zip: ZipFile | undefined;
    try {
      zip = await this.openZip();
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield decoder.write(chunk);
      }
    } catch (error) {
      throw asRefusal(this.file, error, NOT_A_ZIP);
    } finally {
      zip?.close();
    }
    // yauzl does not check this, and a flipped bit can inflate to another digit.
    if (checksum !== entry.crc32)
      throw damagedWorkbook(this.file.name, { code: 'workbook-damaged.checksum' });
  }
}

/** The declared sizes can be trusted, because yauzl stops a part that outgrows its own. */
function checkExpansion(file: InputFile, entries: Entry[]): void {
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.xlsxExpandedBytes)
    throw expandsTooFar(file, LIMITS.xlsxExpandedBytes);
  const isBomb = ({ uncompressedSize, compressedSize }: Entry): boolean =>
    uncompressedSize > Math.max(SMALL_PART_BYTES, compressedSize * LIMITS.xlsxExpansionRatio);
  if (entries.some(isBomb))
    throw refusal(file.name, { code: 'workbook-expands-too-far.ratio', ratio: LIMITS.xlsxExpansionRatio });
}

function expandsTooFar(file: InputFile, limitBytes: number): InputError {
  return refusal(file.name, { code: 'workbook-expands-too-far', megabytes: limitBytes / 1024 ** 2 });
}
