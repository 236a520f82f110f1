import { place, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { narrow } from '../values/text.ts';
import { isAgeHeader } from './ages.ts';
import { unitIn } from './stated-unit.ts';

/** The Human Mortality Database writes a full stop where it has no figure. */
const isFigure = (word = ''): boolean => /^[-\d.][\d.,]*(e[-+]?\d+)?[%‰+]?$/i.test(word);

/** The words of a line, but an age such as "100 and over" or "≤ 20" stays whole. */
const wordsOf = (line: string): string[] =>
  line.match(/(?:[≤≥] ?)?\S+(?: (?:and|or) (?:over|older|under)\b)?/g) ?? [];

/** Headers with spaces in them stand further apart. */
function headersOf(line: string, width: number): string[] | undefined {
  return [line.split(/\s{2,}|\t/), wordsOf(line)].find(
    (cells) => cells.length === width && cells.some(isAgeHeader),
  );
}

/**
 * The rows of a text file whose columns are set apart by spaces. Nothing marks an empty cell there, so a row of
 * figures must have one for every header. Titles and notes stay in one cell.
 */
export function alignedRows({ source, origin }: Grid, rows: GridRow[]): GridRow[] {
  const lines = rows.map((row) => narrow(textsOf(row).join(origin.delimiter)).trim());
  let width: number | undefined;
  return rows.map(({ number }, at) => {
    const line = lines[at] ?? '';
    const next = wordsOf(lines[at + 1] ?? '');
    const headers = next.length > 1 && isFigure(next.at(-1)) ? headersOf(line, next.length) : undefined;
    if (headers) {
      width = headers.length;
      return { number, cells: headers };
    }
    const words = wordsOf(line);
    const isData =
      words.length === width
        ? words.some(isFigure) && unitIn(line) === undefined
        : 2 * words.filter(isFigure).length > words.length;
    if (width === undefined || !isData) return { number, cells: [line.replace(/\s+/g, ' ')] };
    if (words.length !== width)
      throw refusal(place(source, number), {
        code: 'table-row-misaligned',
        cells: words.length,
        named: width,
      });
    return { number, cells: words };
  });
}
