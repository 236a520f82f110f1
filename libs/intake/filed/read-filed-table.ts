import type { FiledTable } from '#actuarial';
import type { Message } from '#errors';
import { inspect } from '../files/format.ts';
import type { DecimalMark, InputFile } from '../files/input-file.ts';
import { excerpt, place, refusal } from '../files/refusal.ts';
import { type Grid, checkUndamaged, firstRows } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import type { GridRow } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import { assemble } from './assemble.ts';
import { type FiledSheet, blocksIn } from './blocks.ts';
import { type Facts, rateClassNamed } from './facts.ts';
import { figuresIn, unknownColumns } from './figures.ts';
import type { FiledOptions } from './options.ts';

/** More than a catalogue item can hold. */
const MOST_CELLS = 1_000_000;

type Sheet = FiledSheet & { grid: Grid };

function factsGiven({ sex, premiumMode, termYears, payingYears, rateClass }: FiledOptions): Facts {
  return {
    ...(sex && { sex }),
    ...(premiumMode && { premiumMode }),
    ...(termYears && { term: { count: termYears, unit: 'years' } }),
    ...(payingYears && { paying: { count: payingYears, unit: 'years' } }),
    ...(rateClass && rateClassNamed(rateClass)),
  };
}

async function rowsWithin(grid: Grid, room: number, file: InputFile): Promise<GridRow[]> {
  const rows = await firstRows(grid, 2 * LIMITS.tableRows + 1);
  if (rows.length > 2 * LIMITS.tableRows || cellsIn(rows) > room)
    throw refusal(file.name, { code: 'filed-table-too-large' });
  return rows;
}

const cellsIn = (rows: GridRow[]): number => rows.reduce((sum, { cells }) => sum + cells.length, 0);

/** A table has one unit. The option settles it where the file gives none, or several. */
function unitOf(file: InputFile, sheets: Sheet[], given: string | undefined): number {
  const stated = [...new Set(sheets.flatMap(({ statements }) => statements.flatMap(({ per }) => per)))];
  const [only] = stated;
  if (given !== undefined && (only === undefined || stated.includes(Number(given)))) return Number(given);
  if (given !== undefined) throw refusal(file.name, { code: 'filed-unit-contradicted', stated, given });
  if (only === undefined) throw refusal(file.name, { code: 'filed-lacks.unit' });
  if (stated.length > 1) throw refusal(file.name, { code: 'filed-units-differ', stated });
  return only;
}

const RATE_CLASS =
  /非?喫煙|優良体|健康体|料率区分|\b((non-?)?(smok(er|ing)s?|tobacco)|preferred|(rate|risk) class)\b/;

/** Only the product knows its name for the class that a title speaks of, and the figures must not pass for standard. */
function checkRateClass({ grid, statements, blocks }: Sheet, given: string | undefined): void {
  if (given || blocks.every(({ header }) => header.keys.some(({ key }) => key === 'rateClass'))) return;
  for (const { rest, row } of statements) {
    const [words] = RATE_CLASS.exec(rest) ?? [];
    const where = row === 0 ? grid.source : place(grid.source, row);
    if (words) throw refusal(where, { code: 'filed-lacks.rate-class', text: excerpt(words) });
  }
}

function exponentOf({ grid, statements }: Sheet): number | undefined {
  const [first, ...others] = statements.filter(({ exponent }) => exponent !== undefined);
  const other = others.find(({ exponent }) => exponent !== first?.exponent);
  if (other) throw refusal(place(grid.source, other.row), { code: 'filed-scales-differ' });
  return first?.exponent;
}

function decimalMarkOf({ grid, blocks }: Sheet): DecimalMark | undefined {
  const survey = new ColumnSurvey(grid.source, '');
  for (const { header, rows } of blocks)
    for (const { row } of rows)
      for (const { index } of header.figures) survey.addNumber(row.number, row.cells[index] ?? '');
  return survey.decimalMark(undefined, grid.origin.delimiter !== ';');
}

/** Premium rates or cash values, from every sheet that has them. What a figure is for may be in its row, its column, a title or the sheet's name. */
export async function readFiledTable(
  file: InputFile,
  options: FiledOptions,
): Promise<{ table: FiledTable; warnings: Message[] }> {
  const sheets: Sheet[] = [];
  const warnings: Message[] = [];
  let room = MOST_CELLS;
  for (const grid of await openGrids(file, await inspect(file, options, LIMITS.tableFileBytes), options)) {
    const rows = await rowsWithin(grid, room, file);
    room -= cellsIn(rows);
    checkUndamaged(grid, rows.slice(0, LIMITS.headerSearchRows));
    const sheet = { grid, ...blocksIn(grid, rows, factsGiven(options), options) };
    checkRateClass(sheet, options.rateClass);
    sheets.push(sheet);
    warnings.push(...sheet.blocks.flatMap(unknownColumns));
    if (rows.length > 0 && !sheet.blocks.some(({ header }) => header.figures.length > 0))
      warnings.push({ code: 'fault-at', place: grid.source, reason: { code: 'filed-sheet-left-out' } });
  }
  const figures = sheets.flatMap((sheet) => {
    const style = { exponent: exponentOf(sheet), decimalMark: options.decimalMark ?? decimalMarkOf(sheet) };
    return sheet.blocks.flatMap((block) => figuresIn(block, sheet.noted, style));
  });
  if (figures.length === 0) throw refusal(file.name, { code: 'filed-table-not-found', holds: options.holds });
  return {
    table: assemble(figures, options.holds, unitOf(file, sheets, options.per)),
    warnings: warnings.slice(0, 20),
  };
}
