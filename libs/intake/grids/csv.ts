import { finished } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { decode } from '../files/encoding.ts';
import type { TextContent } from '../files/format.ts';
import type { Encoding, InputFile } from '../files/input-file.ts';
import { place, refusal } from '../files/refusal.ts';
import { LIMITS } from '../limits.ts';
import type { Grid } from './grid.ts';
import type { GridRow } from './row.ts';

const DELIMITERS = [',', '\t', ';', '|'];

/** Excel's own way to name the delimiter, in a first line that it does not show. */
const SEP_LINE = /^"?sep=([,\t;|])"?[,;]*(\r\n?|\n)/i;

export function openCsv(file: InputFile, { encoding, toldBy, head }: TextContent): Grid {
  const delimiter = SEP_LINE.exec(head)?.[1] ?? detectDelimiter(head);
  return {
    source: file.name,
    origin: { format: 'csv', encoding, delimiter },
    encodingToldBy: toldBy,
    read: () => readRows(file, encoding, delimiter),
  };
}

/** The right delimiter leaves cells free of the others, but for commas inside numbers. */
function detectDelimiter(head: string): string {
  const lines = head.replace(/"[^"]*"/g, '').split(/[\r\n]+/, 200);
  const isClean = (cell: string): boolean => !/[\t;|]|(?<!\d),|,(?!\d)/.test(cell);
  const scores = DELIMITERS.map((delimiter) =>
    lines
      .map((line) => line.split(delimiter))
      .reduce((sum, cells) => sum + (cells.length > 1 ? cells.filter(isClean).length / cells.length : 0), 0),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** Undoes `="007"`, which keeps Excel from dropping zeros, and drops the end-of-file mark of DOS. */
function clean(raw: string): string {
  const text = raw.trim();
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1).trim();
  return text === '\x1a' ? '' : text;
}

async function* readRows(file: InputFile, encoding: Encoding, delimiter: string): AsyncGenerator<GridRow[]> {
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
  });
  const rows: GridRow[] = [];
  let number = 0;
  let charactersSinceRow = 0;
  parser.on('data', (cells: string[]) => {
    rows.push({ number: ++number, cells: cells.map(clean) });
    charactersSinceRow = 0;
  });
  const isWellFormed = finished(parser).then(
    () => true,
    () => false,
  );

  let isFirst = true;
  for await (const text of decode(file, encoding)) {
    charactersSinceRow += text.length;
    if (charactersSinceRow > LIMITS.rowCharacters)
      throw refusal(place(file.name, number + 1), { code: 'row-too-long', limit: LIMITS.rowCharacters });
    const failure = await new Promise((resolve) =>
      parser.write(isFirst ? text.replace(SEP_LINE, '') : text, resolve),
    );
    if (failure) break;
    isFirst = false;
    yield rows.splice(0);
  }
  parser.end();

  if (!(await isWellFormed))
    throw refusal(place(file.name, parser.info.records + 1), { code: 'quotation-not-closed' });
  yield rows;
}
