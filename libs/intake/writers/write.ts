import { Readable } from 'node:stream';
import type { Sheet, SheetFormat } from './sheet.ts';

/** An error from the rows destroys the stream, so a short file never passes for a whole one. */
export function writeSheet(format: SheetFormat, sheet: Sheet): Readable {
  return format === 'xlsx'
    ? writeWorkbook([sheet])
    : streamOf(async () => (await import('./csv.ts')).csvText(sheet));
}

export function writeWorkbook(sheets: readonly Sheet[]): Readable {
  return streamOf(async () => (await import('./xlsx.ts')).xlsxBytes(sheets));
}

/** The writers load on first use, to keep them out of every command's start. */
function streamOf(load: () => Promise<AsyncIterable<string | Buffer>>): Readable {
  async function* chunks(): AsyncGenerator<string | Buffer> {
    yield* await load();
  }
  return Readable.from(chunks(), { objectMode: false });
}
