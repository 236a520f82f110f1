import type { Message } from '#errors';
import { type Cell, textOf } from '../values/cell.ts';

export interface GridRow {
  /** As a spreadsheet shows it. */
  number: number;
  cells: Cell[];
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
