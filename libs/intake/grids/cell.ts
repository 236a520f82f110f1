import type { CalendarDate } from '#actuarial';
import type { Quantity } from '../values/numbers.ts';

export interface NumberCell extends Quantity {
  type: 'number';
  /** With the zeros that its format pads it with. */
  text: string;
  epoch1904: boolean;
}

/** Trimmed text, empty for a blank, or what a workbook knows to be something else. */
export type Cell =
  string | NumberCell | { type: 'date'; text: CalendarDate } | { type: 'error'; text: string };

export interface GridRow {
  /** As a spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

export function textsOf(row: GridRow): string[] {
  return row.cells.map(textOf);
}

/** A, B, … Z, AA, counting from 0. */
export function columnLetters(index: number): string {
  return (
    (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}
