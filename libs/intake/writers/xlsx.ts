import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { ZipFile } from 'yazl';
import type { Cell, Sheet } from './sheet.ts';
import { packageParts, PROLOG, sheetPath } from './xlsx-parts.ts';
import { SHEET_END, sheetRow, sheetStart } from './xlsx-sheet.ts';

const EXCEL_ROWS = 1_048_576;
const EXCEL_NAME_CHARACTERS = 31;

export async function* xlsxBytes(
  sheets: readonly Sheet[],
  rowsPerSheet = EXCEL_ROWS,
): AsyncGenerator<Buffer> {
  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  const reading = new AbortController();
  const fail = (error: unknown): void => void output.destroy(error as Error);
  zip.on('error', fail);
  fill(zip, sheets, rowsPerSheet, reading.signal).catch(fail);
  try {
    yield* output;
  } finally {
    // A download that is given up must let go of the query behind it.
    reading.abort();
  }
}

async function fill(
  zip: ZipFile,
  sheets: readonly Sheet[],
  rowsPerSheet: number,
  signal: AbortSignal,
): Promise<void> {
  const names: string[] = [];
  let page: PassThrough | undefined;
  try {
    for (const sheet of sheets)
      for await (const { startsPage, xml } of pages(sheet, rowsPerSheet)) {
        if (startsPage || !page) {
          page?.end();
          page = new PassThrough();
          zip.addReadStream(page, `xl/${sheetPath(names.length)}`);
          names.push(freeName(sheet.name, names));
        }
        if (!page.write(xml)) await once(page, 'drain', { signal });
        signal.throwIfAborted();
      }
  } finally {
    page?.end();
  }
  // These come last, because only now is the number of sheets known.
  for (const [path, xml] of Object.entries(packageParts(names)))
    zip.addBuffer(Buffer.from(PROLOG + xml), path);
  zip.end();
}

/** A sheet's XML in pieces, starting a further page wherever one is full. */
async function* pages(
  { columns, rows }: Sheet,
  rowsPerSheet: number,
): AsyncGenerator<{ startsPage?: true; xml: string }> {
  let written = 0;
  for await (const batch of rows) {
    let rest: Cell[][] = batch;
    while (rest.length > 0) {
      if (written === rowsPerSheet) yield { xml: SHEET_END };
      if (written % rowsPerSheet === 0) {
        yield { startsPage: true, xml: sheetStart(columns, rest) };
        written = 1;
      }
      const fitting = rest.slice(0, rowsPerSheet - written);
      yield { xml: fitting.map((row) => sheetRow(columns, row, ++written)).join('') };
      rest = rest.slice(fitting.length);
    }
  }
  if (written === 0) yield { startsPage: true, xml: sheetStart(columns, []) };
  yield { xml: SHEET_END };
}

/** Excel wants names that are short, distinct in any case, and free of some punctuation. */
function freeName(wanted: string, taken: string[]): string {
  const base = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    const name = base.slice(0, EXCEL_NAME_CHARACTERS - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}
