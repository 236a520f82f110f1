import type { CalendarDate } from '#actuarial';
import type { Message } from '#errors';
import type { Quantity } from '../values/numbers.ts';

export interface NumberCell extends Quantity {
  type: 'number';
  /** With the zeros that its format pads it with. */
  text: string;
  epoch1904: boolean;
}

interface ErrorCell {
  type: 'error';
  text: string;
  /** Where `text` is Hoken's description of the cell, and not the workbook's own. */
  description?: Message;
}

/** Trimmed text, empty for a blank, or what a workbook knows to be something else. */
export type Cell = string | NumberCell | { type: 'date'; text: CalendarDate } | ErrorCell;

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

/** Names a column that has no header. */
export const columnPlace = (index: number): Message => ({
  code: 'place-column',
  letters: columnLetters(index),
});
