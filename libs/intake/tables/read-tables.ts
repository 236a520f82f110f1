import { InputError } from '#errors';
import { inspect } from '../files/format.ts';
import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { refusal } from '../files/refusal.ts';
import { type Grid, firstRows } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import type { RateUnit } from '../values/rate-unit.ts';
import type { FoundTable } from './found-table.ts';
import { plainTables } from './plain-tables.ts';
import { tablesIn } from './publication.ts';
import { isSoaExport, readSoaExport } from './soa-csv.ts';

export interface TableOptions extends ReadOptions {
  unit?: RateUnit | undefined;
}

/** Every table in the file, in the file's order. At least one of them can be used. */
export async function readTables(file: InputFile, options: TableOptions = {}): Promise<FoundTable[]> {
  const content = await inspect(file, options, LIMITS.tableFileBytes);
  const found =
    content.format === 'xml'
      ? tablesIn(await (await import('./xtbml.ts')).readXtbml(file, content.encoding), options.unit)
      : await tablesInGrids(await openGrids(file, content, options), options);

  if (found.some(({ fault }) => !fault)) return found;
  if (found[0]?.fault) throw new InputError(found[0].fault);
  throw refusal(file.name, { code: 'table-not-found-in-file' });
}

async function tablesInGrids(grids: Grid[], options: TableOptions): Promise<FoundTable[]> {
  const bySheet: { sheet: string; tables: FoundTable[] }[] = [];
  for (const grid of grids) {
    const rows = await tableRows(grid);
    const tables = isSoaExport(rows)
      ? tablesIn(readSoaExport(grid.source, rows), options.unit)
      : plainTables(grid, rows, options);
    if (tables.length > 0) bySheet.push({ sheet: grid.origin.sheet ?? '', tables });
    else if (rows.slice(0, 5).flatMap(textsOf).join().includes('\uFFFD'))
      throw refusal(grid.source, { code: 'header-damaged' });
  }
  // Sheets named 男 and 女 may be all that tells two tables apart.
  return bySheet.flatMap(({ sheet, tables }) =>
    tables.map((found) => {
      const name = bySheet.length > 1 ? `${sheet} ${found.name}` : found.name;
      return { ...found, name, table: { ...found.table, name } };
    }),
  );
}

async function tableRows(grid: Grid): Promise<GridRow[]> {
  const rows = await firstRows(grid, LIMITS.tableRows + 1);
  const width = Math.max(0, ...rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  if (rows.length <= LIMITS.tableRows && rows.length * width <= LIMITS.tableCells) return rows;
  throw refusal(grid.source, { code: 'table-too-large', rows: LIMITS.tableRows, cells: LIMITS.tableCells });
}
