import type { Message } from '#errors';
import { type Cell, textOf } from '../values/cell.ts';

export interface GridRow {
  /** As a spreadsheet shows it. */
  number: number;
  cells: Cell[];
  /** Of a fixed-width file: what its layout says of the line. */
  role?: 'header' | 'skipped' | 'trailer';
  fault?: Message;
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

/** The reverse, from letters or a reference like AA7. */
export function columnIndex(reference: string): number {
  let index = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) index = index * 26 + (reference.charCodeAt(at) & 31);
  return index - 1;
}

/** Names a column that has no header. */
export const columnPlace = (index: number): Message => ({
  code: 'place-column',
  letters: columnLetters(index),
});
