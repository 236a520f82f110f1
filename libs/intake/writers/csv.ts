import { stringify } from 'csv-stringify/sync';
import { isNumeral, looksLikeFormula, type Cell, type Sheet, type SheetColumn } from './sheet.ts';

const lines = (rows: string[][]): string =>
  stringify(rows, { record_delimiter: 'windows', quoted_match: /[\r\n]/ });

function csvCell(cell: Cell, kind: SheetColumn['kind']): string {
  const text = String(cell ?? '');
  return looksLikeFormula(text) && !(kind === 'number' && isNumeral(text)) ? `'${text}` : text;
}

/** Without the byte-order mark, Japanese Excel would take the text for Shift_JIS. */
export async function* csvText({ columns, rows }: Sheet): AsyncGenerator<string> {
  yield `\uFEFF${lines([columns.map(({ header }) => csvCell(header, 'text'))])}`;
  for await (const batch of rows)
    yield lines(batch.map((row) => columns.map(({ kind }, at) => csvCell(row[at], kind))));
}
