import type { GridRow } from './cell.ts';
import type { Grid } from './grid.ts';

/**
 * A check that a CSV row's cells line up with the header. One delimiter too many or too few moves
 * every later value into the wrong column, where it may well parse.
 */
export function shapeCheck(
  grid: Grid,
  header: GridRow,
  sample: GridRow[],
): (row: GridRow) => string | undefined {
  const { delimiter } = grid.origin;
  if (delimiter === undefined) return () => undefined;

  const named = header.cells.findLastIndex(Boolean) + 1;
  // Some exports end every row but the header with a delimiter, or the other way round.
  const isUsual = (width: number): boolean =>
    sample.filter(({ cells }) => cells.length === width).length > sample.length / 2;
  const widths = [header.cells.length, ...[named, header.cells.length + 1].filter(isUsual)];
  const holdsRows = (cell: unknown): boolean =>
    typeof cell === 'string' && /[\r\n]/.test(cell) && cell.split(delimiter).length >= Math.max(named, 3);

  return ({ cells }) => {
    if (cells.some(holdsRows))
      return 'A quotation mark is not closed, so this row runs on into the next. Close it.';
    if (widths.includes(cells.length) && cells.findLastIndex(Boolean) < named) return undefined;
    const advice =
      cells.length < named
        ? 'Add those missing, even if empty.'
        : `Put a value that contains ${JSON.stringify(delimiter)} in quotation marks.`;
    return `The row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} where the header has ${named}. ${advice}`;
  };
}
