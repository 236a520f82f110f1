import type { Message } from '#errors';
import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { isNote, isTotal } from '../grids/asides.ts';
import { type Grid, damagedText } from '../grids/grid.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { isFillerDate } from '../values/dates.ts';
import type { CurrencyMark } from '../values/quantity.ts';
import { keyOf } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';
import type { Checks } from './checks.ts';
import { type Column, namedColumns } from './columns.ts';
import type { Fields, Reading, Values } from './fields.ts';
import type { Header } from './header.ts';
import type { Wanted } from './mapping.ts';
import { mayStateUnit } from './unit-note.ts';

export interface Fault {
  field?: string;
  column?: string;
  message: Message;
}

/** The currencies that amounts were marked with, in the cell, its format or its header. */
type CurrencyMarks<F extends Fields> = Partial<Record<keyof F, CurrencyMark>>;

export type Row<F extends Fields> =
  | { kind: 'record'; row: number; values: Values<F>; currencyMarks?: CurrencyMarks<F> }
  | { kind: 'bad'; row: number; values: Partial<Values<F>>; faults: Fault[] }
  | { kind: 'ignored'; row: number; reason: Message };

/** `policies.csv row 214, 契約日: "2023/2/30" is not a date. …` */
export function describeFault(source: Place, row: number, fault: Fault): Message {
  return {
    code: 'fault-at',
    place: place(source, row, fault.column ?? fault.field),
    reason: fault.message,
  };
}

/** What databases and accountants write for nothing. */
const NOTHING = new Set(['', '-', '－', '―', '—', '–', 'NULL', 'null', '\\N']);

const EMPTY_CELL = new Set<Message['code']>(['cell-required', 'date-is-filler']);

/** The same for a title on every page of a printed list. */
const fingerprint = (row: GridRow): string =>
  textsOf(row)
    .map(keyOf)
    .join('\n')
    .replace(/(?<=page|頁|ページ)\d{1,6}|\d{1,6}(?=頁|ページ)/g, '')
    .trimEnd();

/** Turns the rows under a header into records. */
export class RowReader {
  /** Some cell could not be read before its whole column has been surveyed. */
  needsSurvey = false;

  private readonly slots: { wanted: Wanted; column: Column | undefined }[];
  private readonly shapeFault: (row: GridRow) => Message | undefined;
  private readonly repeats: Map<string, Message>;

  constructor(
    private readonly header: Header,
    private readonly wanted: Wanted[],
    private readonly checks?: Checks,
  ) {
    this.slots = wanted
      .map((one) => ({ wanted: one, column: header.columns.find((column) => column.wanted === one) }))
      .filter(({ wanted: { fallback }, column }) => column ?? fallback);
    this.shapeFault = shapeCheck(header.grid, header.row, header.sample);
    this.repeats = new Map(
      header.titles.map((title) => [fingerprint(title), { code: 'row-is-repeated-title' }]),
    );
    const [first, second] = header.written;
    if (first) this.repeats.set(fingerprint(first), { code: 'row-is-repeated-header' });
    if (second) this.repeats.set(fingerprint(second), { code: 'row-is-second-header' });
  }

  read(row: GridRow): Row<Fields> {
    if (row.role)
      return {
        kind: 'ignored',
        row: row.number,
        reason: { code: row.role === 'trailer' ? 'row-is-total' : 'row-is-skipped' },
      };
    const result = this.parse(row);
    const hasData = this.header.columns.some((column) => isTelling(column, row, result.values));
    const reason = hasData && result.kind === 'record' ? undefined : this.asideIn(row, hasData);
    if (reason) return { kind: 'ignored', row: row.number, reason };
    if (!hasData) this.checkNotAnotherHeader(row);

    const first = textOf(row.cells.find(Boolean));
    if (!/^((grand |sub ?)?total|[総合小]+計)$/i.test(first)) return result;
    const message: Message = { code: 'total-row-holds-data', text: excerpt(first) };
    return { kind: 'bad', row: row.number, values: result.values, faults: [{ message }] };
  }

  /** Whether a row is a record, good or bad, and not a note that happens to have a date in it. */
  holdsData(row: GridRow): boolean {
    const { columns } = this.header;
    const { values } = this.parse(row);
    return (
      !row.role &&
      columns.filter(({ wanted }) => values[wanted.name] !== undefined).length >
        Math.min(2, columns.length - 1) &&
      columns.some((column) => isTelling(column, row, values))
    );
  }

  /** A file sorted with its header has records above it, which must not pass for titles. */
  checkTitles(): void {
    const { grid, row, titles, columns } = this.header;
    const isRecord = (title: GridRow): boolean =>
      columns.length > 1 &&
      columns.filter(({ index }) => title.cells[index]).length >= Math.min(3, columns.length) &&
      !textOf(title.cells.find(Boolean)).endsWith(':') &&
      columns.some(({ wanted }) => wanted.field.kind !== 'text') &&
      this.parse(title).kind === 'record';
    const stray = titles.find(isRecord);
    if (stray)
      throw refusal(place(grid.source, stray.number), { code: 'data-above-header', row: row.number });
  }

  private asideIn(row: GridRow, hasData: boolean): Message | undefined {
    // A total in the date's column can pass for Excel's count of days.
    if (isTotal(row) && (!hasData || row.cells.length < this.header.row.cells.length))
      return { code: 'row-is-total' };
    const texts = textsOf(row).filter(Boolean);
    const isUnit = !hasData && texts.length <= 2 && mayStateUnit(texts.join(' '));
    return (
      this.repeats.get(fingerprint(row)) ?? (isUnit || isNote(row) ? { code: 'row-is-note' } : undefined)
    );
  }

  private checkNotAnotherHeader(row: GridRow): void {
    if (namedColumns(row, this.wanted).length < Math.max(2, this.header.columns.length / 2)) return;
    throw refusal(place(this.header.grid.source, row.number), {
      code: 'header-differs',
      row: this.header.row.number,
    });
  }

  private parse(row: GridRow): Exclude<Row<Fields>, { kind: 'ignored' }> {
    const values: Record<string, unknown> = {};
    const faults: Fault[] = [];
    let currencyMarks: CurrencyMarks<Fields> | undefined;
    for (const { wanted, column } of this.slots) {
      const reading = column
        ? readCell(row.cells[column.index] ?? '', column, this.header.grid)
        : wanted.fallback;
      if (reading instanceof Unreadable) {
        this.needsSurvey ||= reading.isUnsettled;
        if (!wanted.field.isAdvisory)
          faults.push({ field: wanted.name, column: column?.header, message: reading.message });
      } else if (reading) {
        values[wanted.name] = reading.value;
        if (reading.currency) (currencyMarks ??= {})[wanted.name] = reading.currency;
      }
    }
    // The faults of cells in the wrong columns would only mislead.
    const message = this.shapeFault(row);
    if (message) return { kind: 'bad', row: row.number, values, faults: [{ message }] };
    const real = faults.filter(
      ({ field = '', message: { code } }) => !EMPTY_CELL.has(code) || !this.checks?.mayLack?.(field, values),
    );
    if (real.length > 0) return { kind: 'bad', row: row.number, values, faults: real };
    return { kind: 'record', row: row.number, values, ...(currencyMarks && { currencyMarks }) };
  }
}

/** A total has no date or choice in its proper column. */
function isTelling(
  { wanted: { name, field }, index }: Column,
  row: GridRow,
  values: Record<string, unknown>,
): boolean {
  return (
    (field.kind === 'date' || field.kind === 'choice') &&
    values[name] !== undefined &&
    !NOTHING.has(textOf(row.cells[index])) &&
    (field.kind === 'choice' || !isFillerDate(row.cells[index] ?? ''))
  );
}

export function translated(cell: Cell, { translate }: Wanted): Cell {
  return translate?.(textOf(cell)) ?? cell;
}

function readCell(
  written: Cell,
  { wanted, style }: Column,
  grid: Grid,
): Reading<unknown> | Unreadable | undefined {
  const { field, fallback } = wanted;
  const cell = translated(written, wanted);
  const isFiller = field.kind === 'date' && isFillerDate(cell);
  if (isFiller || (typeof cell === 'string' && NOTHING.has(cell))) {
    if (fallback !== undefined || !field.required) return fallback;
    return new Unreadable(
      isFiller ? { code: 'date-is-filler', text: excerpt(textOf(cell)) } : { code: 'cell-required' },
    );
  }
  if (typeof cell === 'string' && cell.includes('\uFFFD')) return new Unreadable(damagedText(grid, cell));
  if (typeof cell !== 'string' && cell.type === 'error')
    return new Unreadable({ code: 'cell-holds-error', text: cell.description ?? excerpt(cell.text) });

  const reading = field.read(cell, style);
  if (!(reading instanceof Unreadable) || cell === written || reading.isUnsettled) return reading;
  const choices = 'choices' in reading.message ? reading.message.choices : undefined;
  const [text, meaning] = [excerpt(textOf(written)), excerpt(textOf(cell))];
  return new Unreadable(
    choices
      ? { code: 'cell-not-a-choice.translated', text, meaning, choices }
      : { code: 'cell-translated', text, meaning, reason: reading.message },
  );
}
