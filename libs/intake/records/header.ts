import type { InputError, Message, Variable } from '#errors';
import type { InputFile } from '../files/input-file.ts';
import { excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { type Grid, firstRows } from '../grids/grid.ts';
import { severalSheetsFit } from '../grids/open-grids.ts';
import { type GridRow, columnLetters, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { keyOf } from '../values/text.ts';
import type { ColumnStyle, Field } from './fields.ts';
import { splitHeader, statesScale, unitIn } from './header-unit.ts';
import type { Wanted } from './mapping.ts';

export interface Column {
  wanted: Wanted;
  index: number;
  header: string;
  style: ColumnStyle;
}

/** A grid's header row, and the rows around it. */
export interface Header {
  grid: Grid;
  row: GridRow;
  columns: Column[];
  titles: GridRow[];
  /** The first rows below it. */
  sample: GridRow[];
}

/** Each grid's likeliest header row, the best first. */
export async function likelyHeaders(grids: Grid[], wanted: Wanted[]): Promise<Header[]> {
  const candidates: Header[] = [];
  for (const grid of grids) {
    const candidate = bestRow(grid, await firstRows(grid, 2 * LIMITS.headerSearchRows), wanted);
    if (candidate) candidates.push(candidate);
  }
  const rank = (header: Header): number =>
    fits(header, wanted) ? Number.MAX_SAFE_INTEGER : header.columns.length;
  return candidates.sort((a, b) => rank(b) - rank(a));
}

const fits = ({ columns }: Header, wanted: Wanted[]): boolean =>
  columns.length > 0 && missingFrom(columns, wanted).length === 0;

/** The one grid that has the columns wanted. */
export async function findHeader(file: InputFile, grids: Grid[], wanted: Wanted[]): Promise<Header> {
  const candidates = await likelyHeaders(grids, wanted);
  const fitting = candidates.filter((candidate) => fits(candidate, wanted));
  if (fitting.length > 1)
    throw severalSheetsFit(
      file,
      fitting.map(({ grid }) => grid),
    );
  const [header] = candidates;
  if (!header) throw refusal(file.name, { code: 'file-empty' });
  if (fitting.length === 0) throw missingColumns(header, wanted);
  checkOneColumnEach(header);
  checkScales(header);
  return header;
}

function bestRow(grid: Grid, rows: GridRow[], wanted: Wanted[]): Header | undefined {
  const matches = rows.slice(0, LIMITS.headerSearchRows).map((row) => columnsIn(row, wanted));
  const counts = matches.map((columns) => new Set(columns.map((column) => column.wanted)).size);
  // Where nothing matches, the fullest row is the one to show the user.
  const scores = counts.some(Boolean) ? counts : rows.map(({ cells }) => cells.filter(Boolean).length);
  const best = scores.indexOf(Math.max(...scores));
  const row = rows[best];
  return (
    row && {
      grid,
      row,
      columns: matches[best] ?? [],
      titles: rows.slice(0, best),
      sample: rows.slice(best + 1),
    }
  );
}

export function columnsIn(row: GridRow, wanted: Wanted[]): Column[] {
  return textsOf(row).flatMap((header, index) => {
    if (header === '') return [];
    const [name, remark] = splitHeader(header);
    const [key, nameKey] = [keyOf(header), keyOf(name)];
    const unit = (field: Field): ColumnStyle | undefined =>
      remark === undefined ? undefined : unitIn(remark, field);

    const exact = wanted.filter(({ keys }) => keys.has(key));
    const matches =
      exact.length > 0 ? exact : wanted.filter(({ keys, field }) => keys.has(nameKey) && unit(field));
    // A column that the mapping gives to one field is not also another's by its built-in name.
    const mapped = matches.filter(({ mappedHeader }) => mappedHeader !== undefined);
    return (mapped.length > 0 ? mapped : matches).map((match) => ({
      wanted: match,
      index,
      header,
      style: { ...unit(match.field) },
    }));
  });
}

export function missingFrom(columns: Column[], wanted: Wanted[]): Wanted[] {
  return wanted
    .filter(
      ({ field, fallback, mappedHeader }) => mappedHeader !== undefined || (field.required && !fallback),
    )
    .filter((needed) => !columns.some((column) => column.wanted === needed));
}

function missingColumns({ grid, row, columns }: Header, wanted: Wanted[]): InputError {
  const where = place(grid.source, row.number);
  const found = textsOf(row).filter(Boolean);
  if (found.some((text) => text.includes('\uFFFD'))) return refusal(where, { code: 'header-damaged' });

  const missing = missingFrom(columns, wanted);
  const names = (missing.length > 0 ? missing : wanted).map(({ name, field, mappedHeader }): Variable => {
    if (mappedHeader !== undefined) return { code: 'column-mapped-to', name, header: excerpt(mappedHeader) };
    return field.headers.length > 0
      ? { code: 'column-known-as', name, headers: quoteAll(field.headers.slice(0, 4)) }
      : name;
  });
  return refusal(where, { code: 'columns-missing', names, found: quoteAll(found) });
}

function checkOneColumnEach({ grid, row, columns }: Header): void {
  for (const { wanted } of columns) {
    const rivals = columns.filter((column) => column.wanted === wanted);
    if (rivals.length === 1) continue;
    const names = rivals.map(({ header, index }): Message => ({
      code: 'column-at',
      header: excerpt(header),
      letters: columnLetters(index),
    }));
    throw refusal(place(grid.source, row.number), {
      code: 'column-ambiguous',
      columns: names,
      name: wanted.name,
    });
  }
}

/** A title like 単位:千円 does not say which columns it covers, and to ignore it is to be out a thousandfold. */
function checkScales({ grid, row, titles, columns }: Header): void {
  const unitless = columns.filter(
    ({ wanted, style }) => wanted.field.kind === 'decimal' && !style.exponent && !style.currency,
  );
  if (unitless.length === 0) return;
  const isOwn = (text: string): boolean =>
    /^[(（]?単位/.test(text) || unitless.some(({ header }) => header === text);
  for (const line of [...titles, row]) {
    const text = textsOf(line).find((cell) => statesScale(cell) && (line !== row || isOwn(cell)));
    if (text)
      throw refusal(place(grid.source, line.number), { code: 'amount-scale-unclear', text: excerpt(text) });
  }
}
