export type SheetFormat = 'csv' | 'xlsx';

/** A number column takes decimal strings too, and a date column takes YYYY-MM-DD. */
export type Cell = string | number | null | undefined;

export interface SheetColumn {
  header: string;
  kind: 'text' | 'number' | 'date';
}

export interface Sheet {
  name: string;
  columns: readonly SheetColumn[];
  /** In batches. */
  rows: AsyncIterable<Cell[][]> | Iterable<Cell[][]>;
}

export const CONTENT_TYPES: Record<SheetFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export function isNumeral(text: string): boolean {
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text);
}

/** Excel would run it as a formula. */
export function looksLikeFormula(text: string): boolean {
  return /^[=+\-@\t\r＝＋－＠]/.test(text);
}
