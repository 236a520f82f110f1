import iconv from 'iconv-lite';
import type { Message } from '#errors';
import { decode } from '../files/encoding.ts';
import type { TextContent } from '../files/format.ts';
import type { Encoding, InputFile } from '../files/input-file.ts';
import { excerpt, place, refusal } from '../files/refusal.ts';
import { LIMITS } from '../limits.ts';
import type { Cell } from '../values/cell.ts';
import { shift } from '../values/numbers.ts';
import type { Grid } from './grid.ts';
import type { GridRow } from './row.ts';

interface FixedColumn {
  /** It serves as the column's header. */
  name: string;
  /** From 1. By default it follows the column before. */
  start?: number | undefined;
  width: number;
  /** Places after a decimal point that is not written. */
  decimals?: number | undefined;
}

/** Where the values lie in each line of a file that has no delimiters. */
export interface FixedWidth {
  columns: FixedColumn[];
  /** Of a line. By default it ends with the last column. */
  length?: number | undefined;
  measure?: 'bytes' | 'characters' | 'half-widths' | undefined;
  /** How the lines that are not data begin. */
  skip?: string[] | undefined;
  /** Its columns are `count`, and the totals of the columns of the same names. */
  trailer?: { startsWith: string; columns: FixedColumn[] } | undefined;
}

interface Span extends FixedColumn {
  from: number;
  to: number;
}

/** A line with an entry for each position. The further positions of a wide character are empty. */
type Positions = string | string[];

function spansOf(columns: FixedColumn[]): Span[] {
  let to = 0;
  return columns.map((column) => {
    const from = column.start === undefined ? to : column.start - 1;
    return { ...column, from, to: (to = from + column.width) };
  });
}

function positionsIn(encoding: Encoding, measure: FixedWidth['measure']): (text: string) => Positions {
  const widthOf = (character: string): number => {
    if (measure === 'characters' || character <= '\x7f') return 1;
    if (measure === 'half-widths') return /[\u0080-\u024f｡-ﾟ]/.test(character) ? 1 : 2;
    return iconv.encode(character, encoding).length;
  };
  const wide = new Map<string, string[]>();
  const spread = (character: string): string[] => {
    if (!wide.has(character))
      wide.set(character, [character, ...Array<string>(widthOf(character) - 1).fill('')]);
    return wide.get(character) ?? [];
  };
  return (text) => (/[^\0-\x7f]/.test(text) ? Array.from(text).flatMap(spread) : text);
}

function textAt(line: Positions, from: number, to?: number): string {
  const part = line.slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

function cellAt(line: Positions, { from, to, decimals }: Span): Cell {
  const text = textAt(line, from, to).trim();
  if (!decimals || !/^[-+]?\d+$/.test(text)) return text;
  return { type: 'number', text, value: shift(text, -decimals), epoch1904: false };
}

/** A line may have lost its trailing spaces. Any other difference in length moves or cuts a value. */
function faultOf(line: Positions, spans: Span[], length: number): Message | undefined {
  const split = spans.find(({ from, to }) => line[from] === '' || line[to] === '');
  if (split) return { code: 'line-splits-character', name: excerpt(split.name) };
  const isWide = typeof line !== 'string';
  const last = spans.find(({ from, to }) => from < line.length && line.length < to);
  const isMisfit =
    line.length > length
      ? isWide || textAt(line, length).trim() !== ''
      : line.length < length &&
        ((isWide && line.at(-1) === ' ') ||
          (last !== undefined && /^[ \d]*\d$/.test(textAt(line, last.from))));
  return isMisfit ? { code: 'line-length-differs', found: line.length, length } : undefined;
}

/** A file with no line ends is cut into records of the layout's length. */
async function* linesOf(
  file: InputFile,
  { encoding, head }: TextContent,
  positionsOf: (text: string) => Positions,
  length: number,
): AsyncGenerator<Positions[]> {
  const hasLineEnds = /[\r\n]\P{Cc}/u.test(head);
  let rest = '';
  let count = 0;
  for await (const chunk of decode(file, encoding)) {
    const lines: Positions[] = [];
    rest += chunk.replaceAll('\x1a', '');
    if (hasLineEnds) {
      const parts = rest.split(/\r\n|\n|\r(?!$)/);
      rest = parts.pop() ?? '';
      lines.push(...parts.map(positionsOf));
    } else {
      const run = positionsOf(rest.replace(/[\r\n]/g, ''));
      const whole = run.length - (run.length % length);
      for (let from = 0; from < whole; from += length) lines.push(run.slice(from, from + length));
      rest = textAt(run, whole);
    }
    count += lines.length;
    if (rest.length > LIMITS.rowCharacters)
      throw refusal(place(file.name, count + 1), { code: 'row-too-long', limit: LIMITS.rowCharacters });
    yield lines;
  }
  yield [positionsOf(rest.replace(/\r$/, ''))];
}

/** Its first row, which is number 0, has the layout's names. A trailer's count follows the last of its columns. */
export function openFixedWidth(file: InputFile, content: TextContent, layout: FixedWidth): Grid {
  const { encoding, toldBy } = content;
  const { skip = [], trailer, measure = encoding.startsWith('utf-16') ? 'characters' : 'bytes' } = layout;
  const spans = spansOf(layout.columns);
  const totals = spansOf(trailer?.columns ?? []);
  const length = layout.length ?? Math.max(...spans.map(({ to }) => to));
  const names = spans.map(({ name }) => name);

  function rowOf(line: Positions, number: number): GridRow {
    const text = textAt(line, 0);
    if (text.trim() === '') return { number, cells: [] };
    if (trailer && text.startsWith(trailer.startsWith)) {
      const cells = [...names, 'count'].map((name, index) => {
        const total = totals.find((span) => span.name === name);
        return total ? cellAt(line, { decimals: spans[index]?.decimals, ...total }) : '';
      });
      return { number, cells: [...cells, trailer.startsWith], role: 'trailer' };
    }
    if (skip.some((start) => text.startsWith(start)))
      return { number, cells: [text.trim()], role: 'skipped' };
    const cells = spans.map((span) => cellAt(line, span));
    const fault = faultOf(line, spans, length);
    // A line with nothing in its columns must not pass for a blank one.
    return { number, cells: cells.some(Boolean) ? cells : [...cells, text.trim()], ...(fault && { fault }) };
  }

  async function* read(): AsyncGenerator<GridRow[]> {
    yield [{ number: 0, cells: names, role: 'header' }];
    let number = 0;
    let isClosed = !trailer;
    for await (const lines of linesOf(file, content, positionsIn(encoding, measure), length)) {
      const rows = lines.map((line) => rowOf(line, ++number));
      const last = rows.findLast(({ role, cells }) => role !== 'skipped' && cells.length > 0);
      if (trailer && last) isClosed = last.role === 'trailer';
      yield rows;
    }
    if (!isClosed)
      throw refusal(file.name, { code: 'trailer-missing', start: excerpt(trailer?.startsWith ?? '') });
  }
  return { source: file.name, origin: { format: 'fixed-width', encoding }, encodingToldBy: toldBy, read };
}
