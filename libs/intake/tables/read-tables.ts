import { InputError } from '#errors';
import { inspect } from '../files/format.ts';
import type { InputFile } from '../files/input-file.ts';
import { refusal } from '../files/refusal.ts';
import { type Grid, checkUndamaged, firstRows } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import type { GridRow } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { alignedRows } from './aligned-text.ts';
import { type TableFilter, chooseTable } from './choose-table.ts';
import type { FoundTable, TableOptions } from './found-table.ts';
import { type Layout, layoutOf, plainTables } from './plain-tables.ts';
import { tablesIn } from './publication.ts';
import { isSoaExport, readSoaExport } from './soa-csv.ts';
import { unitNotes } from './stated-unit.ts';

/** The one table that the options ask for. */
export async function readTable(
  file: InputFile,
  options: TableOptions & TableFilter & { table?: string | undefined },
): Promise<FoundTable> {
  const { improvement, selection } = options;
  if (improvement && selection)
    throw new InputError({ code: 'expected-improvement-or-selection' }, 'selection');
  const kind = improvement ? 'improvement' : selection ? 'selection' : 'mortality';
  return chooseTable(await readTables(file, options), file.name, kind, options.table, options);
}

/** Every table in the file, in the file's order. At least one of them can be used. */
export async function readTables(file: InputFile, options: TableOptions = {}): Promise<FoundTable[]> {
  const content = await inspect(file, options, LIMITS.tableFileBytes);
  const found =
    content.format === 'xml'
      ? tablesIn(await (await import('./xtbml.ts')).readXtbml(file, content.encoding), options)
      : await tablesInGrids(await openGrids(file, content, options), options);

  if (found.some(({ fault }) => !fault)) return found;
  if (found[0]?.fault) throw new InputError(found[0].fault);
  throw refusal(file.name, { code: 'table-not-found-in-file' });
}

async function tablesInGrids(grids: Grid[], options: TableOptions): Promise<FoundTable[]> {
  const layouts: Layout[] = [];
  for (const grid of grids) layouts.push(sheetLayout(grid, await tableRows(grid)));
  const notes = layouts
    .filter(({ blocks, rows }) => blocks.length === 0 && !isSoaExport(rows))
    .flatMap(({ grid, rows }) => unitNotes(grid, rows))
    .map((note) => ({ ...note, isDoubtful: true }));

  const bySheet = layouts.flatMap((layout) => {
    const { grid, rows } = layout;
    const tables = isSoaExport(rows)
      ? tablesIn(readSoaExport(grid, rows), options)
      : plainTables(layout, notes, options);
    if (tables.length > 0) return [{ sheet: grid.origin.sheet ?? '', tables }];
    checkUndamaged(grid, rows.slice(0, 5));
    return [];
  });
  // Sheets named 男 and 女 may be all that tells two tables apart.
  return bySheet.flatMap(({ sheet, tables }) =>
    tables.map((found) => {
      const name = bySheet.length > 1 ? `${sheet} ${found.name}` : found.name;
      return { ...found, name, table: { ...found.table, name } };
    }),
  );
}

function sheetLayout(grid: Grid, rows: GridRow[]): Layout {
  if (isSoaExport(rows)) return { grid, rows, blocks: [], columns: [] };
  const layout = layoutOf(grid, rows);
  return layout.blocks.length > 0 || grid.origin.delimiter === undefined
    ? layout
    : layoutOf(grid, alignedRows(grid, rows));
}

async function tableRows(grid: Grid): Promise<GridRow[]> {
  const rows = await firstRows(grid, LIMITS.tableRows + 1);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (rows.length <= LIMITS.tableRows && rows.length * width <= LIMITS.tableCells) return rows;
  throw refusal(grid.source, { code: 'table-too-large', rows: LIMITS.tableRows, cells: LIMITS.tableCells });
}
