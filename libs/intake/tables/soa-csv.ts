import { sentence } from '#errors';
import { type Place, place, refusal } from '../files/refusal.ts';
import { isNote } from '../grids/asides.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, columnPlace, textsOf } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { keyOf, narrow } from '../values/text.ts';
import type { Part, Publication } from './publication.ts';
import { unitNotes } from './stated-unit.ts';

const labelOf = (row: GridRow): string => keyOf(textOf(row.cells[0]));
const isMatrixHeader = (row: GridRow): boolean => /^row[\\¥]column$/.test(labelOf(row));
const keyIn = (text: string): number => (text === '' ? NaN : Number(narrow(text)));

/** What follows the label in a row like `Content Type:,CSO / CET`. */
function property(rows: GridRow[], label: string): string[] {
  const row = rows.find((candidate) => labelOf(candidate).endsWith(label));
  return row ? textsOf(row).slice(1) : [];
}

export function isSoaExport(rows: GridRow[]): boolean {
  return rows.some(isMatrixHeader);
}

export function readSoaExport(grid: Grid, rows: GridRow[]): Publication {
  const { source } = grid;
  const starts = rows.flatMap((row, at) => (labelOf(row) === 'table#' ? [at] : []));
  return {
    source,
    name: property(rows, 'tablename')[0] || (typeof source === 'string' ? source : sentence(source, 'en')),
    contentType: property(rows, 'contenttype')[0] ?? '',
    units: unitNotes(grid, rows.slice(rows.findLastIndex(isMatrixHeader)).filter(isNote)),
    parts: (starts.length > 0 ? starts : [0]).map((start, at) =>
      partOf(source, rows.slice(start, starts[at + 1])),
    ),
  };
}

function partOf(source: Place, rows: GridRow[]): Part {
  const header = rows.find(isMatrixHeader);
  if (!header) throw refusal(place(source, rows[0]?.number ?? 1), { code: 'table-has-no-rates.published' });
  const [mins, maxes] = [property(rows, '>minscalevalue'), property(rows, '>maxscalevalue')];
  const axes = property(rows, '>axisname')
    .filter(Boolean)
    .map((name, at) => ({ name, min: mins[at] ?? '', max: maxes[at] ?? '' }));

  const columns = textsOf(header)
    .slice(1, header.cells.findLastIndex(Boolean) + 1)
    .map(keyIn);
  // A table by age alone has one column, numbered 1.
  const hasSecondAxis = columns.length > 1 || (axes.length > 1 && Number(axes[1]?.min) === columns[0]);
  const points = rows
    .filter((row) => row.number > header.number && !isNote(row))
    .flatMap(({ number, cells }) => {
      if (cells.findLastIndex(Boolean) > columns.length)
        throw refusal(place(source, number), { code: 'table-row-too-long' });
      const key = keyIn(textOf(cells[0]));
      if (Number.isNaN(key)) throw refusal(place(source, number), { code: 'table-row-lacks-age' });
      return columns.map((column, at) => ({
        keys: hasSecondAxis ? [key, column] : [key],
        cell: cells[at + 1] ?? '',
        where: place(source, number, columnPlace(at + 1)),
      }));
    });
  return {
    description: property(rows, 'tabledescription')[0] ?? '',
    scalingFactor: property(rows, 'scalingfactor')[0] ?? '',
    axes,
    points,
  };
}
