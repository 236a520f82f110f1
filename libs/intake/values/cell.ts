import type { CalendarDate } from '#actuarial';
import type { Message } from '#errors';
import type { Quantity } from './quantity.ts';

interface NumberCell extends Quantity {
  type: 'number';
  /** With the zeros that its format pads it with. */
  text: string;
  epoch1904: boolean;
  /** The power of ten that its format's words state, which `value` already has: 3 for `#,##0"千円"`. */
  scale?: number | undefined;
  /** The places that its format hides without saying so: 3 for `#,##0,`. */
  hiddenPlaces?: number | undefined;
  /** Its format's words, such as 歳. */
  label?: string | undefined;
}

interface ErrorCell {
  type: 'error';
  text: string;
  /** Where `text` is Hoken's description of the cell, and not the workbook's own. */
  description?: Message;
}

/** Trimmed text, empty for a blank, or what a workbook knows to be something else. */
export type Cell = string | NumberCell | { type: 'date'; text: CalendarDate } | ErrorCell;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}
