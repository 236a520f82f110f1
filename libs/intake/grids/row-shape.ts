import type { Message } from '#errors';
import type { Grid } from './grid.ts';
import type { GridRow } from './row.ts';

/**
 * A check that a CSV row's cells line up with the header. One delimiter too many or too few moves
 * every later value into the wrong column, where it may well parse.
 */
export function shapeCheck(
  grid: Grid,
  header: GridRow,
  sample: GridRow[],
): (row: GridRow) => Message | undefined {
  const { delimiter } = grid.origin;
  if (delimiter === undefined) return ({ fault }) => fault;

  const named = header.cells.findLastIndex(Boolean) + 1 || header.cells.length;
  // Some exports end every row but the header with a delimiter, or the other way round.
  const isUsual = (width: number): boolean =>
    sample.filter(({ cells }) => cells.length === width).length > sample.length / 2;
  const widths = [header.cells.length, ...[named, header.cells.length + 1].filter(isUsual)];
  const holdsRows = (cell: unknown): boolean =>
    typeof cell === 'string' && /[\r\n]/.test(cell) && cell.split(delimiter).length >= Math.max(named, 3);

  return ({ cells }) => {
    if (cells.some(holdsRows)) return { code: 'quotation-not-closed.runs-on' };
    if (widths.includes(cells.length) && cells.findLastIndex(Boolean) < named) return undefined;
    if (cells.length >= named)
      return { code: 'row-too-many-cells', cells: cells.length, named, delimiter: JSON.stringify(delimiter) };
    return cells.length === 1
      ? { code: 'row-too-few-cells.one', named }
      : { code: 'row-too-few-cells', cells: cells.length, named };
  };
}
