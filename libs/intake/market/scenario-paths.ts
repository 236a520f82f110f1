import { inspect } from '../files/format.ts';
import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { option, place, quote, refusal } from '../files/refusal.ts';
import { type GridRow, columnLetters, textsOf } from '../grids/cell.ts';
import { type Grid, batchesOf, firstRows, openGrids, severalSheetsFit } from '../grids/grid.ts';
import { LIMITS } from '../limits.ts';

export interface ScenarioPathOptions extends ReadOptions {
  unit: keyof typeof UNITS;
  skipColumns?: number | undefined;
}

/** What one figure may be, what the mean of a path may be, and what makes it a factor. */
const UNITS = {
  factor: { each: [0, 5], mean: [0.8, 1.2], add: 0, like: "a month's growth factor, like 1.012" },
  return: { each: [-1, 4], mean: [-0.2, 0.2], add: 1, like: "a month's return, like 0.012" },
  rate: { each: [-0.2, 0.5], mean: [-0.2, 0.4], add: 0, like: 'a yearly rate, like 0.015' },
} as const;

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function cellsOf(row: GridRow): string[] {
  const texts = textsOf(row);
  return texts.slice(0, texts.findLastIndex((text) => text !== '') + 1);
}

/** A title or a heading has words. A spreadsheet's error or a missing value is a scenario that went wrong. */
const isWords = (text: string): boolean =>
  /\p{L}/u.test(text) && !NUMERAL.test(text) && !/^(#|n\/?a$|nan$|null$|[-+]?inf)/i.test(text);

/** Words, or months that count up. */
function isHeader(row: GridRow): boolean {
  const cells = cellsOf(row);
  const last = cells.slice(-3);
  return (
    cells.every((text) => text === '' || isWords(text)) ||
    (last.length > 1 && last.every((text, index) => Number(text) === Number(last[0]) + index))
  );
}

/** A first column of ones, zeros or row numbers would pass for a month, and shift every other. */
function checkFirstColumn(
  source: string,
  rows: GridRow[],
  { unit, skipColumns = 0 }: ScenarioPathOptions,
): void {
  const first = rows.map((row) => Number(cellsOf(row)[skipColumns]));
  // Interest may well start at zero.
  if (first.every(Number.isInteger) && !(unit === 'rate' && first.every((value) => value === 0)))
    throw refusal(
      source,
      `Column ${columnLetters(skipColumns)} looks like time zero or a scenario's number. Set ${option('skipColumns')} to ${skipColumns + 1} to skip it.`,
    );
}

function pathIn(
  { source }: Grid,
  row: GridRow,
  { unit, skipColumns = 0 }: ScenarioPathOptions,
): Float64Array {
  const { each, mean, add, like } = UNITS[unit];
  const hint = `Expected ${like}${unit === 'rate' ? '' : `, or set ${option('unit')}`}.`;
  const path = Float64Array.from(cellsOf(row).slice(skipColumns), (text, month) => {
    const value = NUMERAL.test(text) ? Number(text) : NaN;
    if (value > each[0] && value <= each[1]) return value;
    throw refusal(
      place(source, row.number, `column ${columnLetters(month + skipColumns)}`),
      `${quote(text)} cannot be read. ${Number.isNaN(value) ? `Expected ${like}.` : hint}`,
    );
  });
  const average = path.reduce((sum, value) => sum + value, 0) / path.length;
  if (!(average >= mean[0] && average <= mean[1]))
    throw refusal(
      place(source, row.number),
      `${path.length === 0 ? 'There are no months' : `The months average ${average.toPrecision(3)}`}. ${hint}`,
    );
  return path.map((value) => value + add);
}

/** One class of a scenario set: a row for each scenario, and a column for each month. Returns are given as factors. */
export async function* readScenarioPaths(
  file: InputFile,
  options: ScenarioPathOptions,
): AsyncGenerator<Float64Array> {
  const grids = await openGrids(file, await inspect(file, options, LIMITS.fileBytes), options);
  const [grid] = grids;
  if (grids.length > 1) throw severalSheetsFit(file, grids);
  const sample = grid ? await firstRows(grid, 20) : [];
  const data = sample.slice(sample.findIndex((row) => !isHeader(row)));
  const [first] = data;
  if (!grid || !first || isHeader(first))
    throw refusal(file.name, 'There are no scenarios. Give each a row, with a number for each month.');
  checkFirstColumn(grid.source, data, options);

  const months = pathIn(grid, first, options).length;
  for await (const rows of batchesOf(grid)) {
    for (const row of rows.filter(({ number }) => number >= first.number)) {
      const path = pathIn(grid, row, options);
      if (path.length !== months)
        throw refusal(
          place(grid.source, row.number),
          `This has ${path.length} months, and row ${first.number} has ${months}.`,
        );
      yield path;
    }
  }
}
