import type { Message } from '#errors';
import { inspect } from '../files/format.ts';
import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { type Grid, batchesOf, firstRows } from '../grids/grid.ts';
import { openGrids, severalSheetsFit } from '../grids/open-grids.ts';
import { type GridRow, columnLetters, columnPlace, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { narrow } from '../values/text.ts';

export interface ScenarioPathOptions extends ReadOptions {
  unit: keyof typeof UNITS;
  skipColumns?: number | undefined;
}

/** What one figure may be, what the mean of a path may be, and what makes it a factor. */
const UNITS = {
  factor: { each: [0, 5], mean: [0.8, 1.2], add: 0, like: { code: 'scenario-unit.factor' } },
  return: { each: [-1, 4], mean: [-0.2, 0.2], add: 1, like: { code: 'scenario-unit.return' } },
  rate: { each: [-0.2, 0.5], mean: [-0.2, 0.4], add: 0, like: { code: 'scenario-unit.rate' } },
} as const;

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function cellsOf(row: GridRow): string[] {
  // A comma that is left in a figure did not divide the cells, and no figure has thousands.
  const texts = textsOf(row).map((text) => narrow(text).replace(/^(-?\d),(?=\d+$)/, '$1.'));
  return texts.slice(0, texts.findLastIndex((text) => text !== '') + 1);
}

/** A title or a heading has words. A spreadsheet's error or a missing value is a scenario that went wrong. */
const isWords = (text: string): boolean =>
  /\p{L}/u.test(text) && !NUMERAL.test(text) && !/^(#|n\/?a$|nan$|null$|[-+]?inf)/i.test(text);

/** A comment, words, a label with its value, or months that count up. */
function isHeader(row: GridRow): boolean {
  const cells = cellsOf(row);
  const last = cells.slice(-3);
  return (
    /^# /.test(cells[0] ?? '') ||
    cells.every((text) => text === '' || isWords(text)) ||
    (cells.length === 2 && isWords(cells[0] ?? '') && !/^-?\d\.\d+$/.test(cells[1] ?? '')) ||
    (last.length > 1 && last.every((text, index) => Number(text) === Number(last[0]) + index))
  );
}

/** A first column of ones, zeros or row numbers would pass for a month, and shift every other. */
function checkFirstColumn(
  source: Place,
  rows: GridRow[],
  { unit, skipColumns = 0 }: ScenarioPathOptions,
): void {
  const first = rows.map((row) => Number(cellsOf(row)[skipColumns]));
  // Interest may well start at zero.
  if (first.every(Number.isInteger) && !(unit === 'rate' && first.every((value) => value === 0)))
    throw refusal(source, {
      code: 'scenario-first-column-not-a-month',
      letters: columnLetters(skipColumns),
      skip: skipColumns + 1,
    });
}

function pathIn(
  { source }: Grid,
  row: GridRow,
  { unit, skipColumns = 0 }: ScenarioPathOptions,
): Float64Array {
  const { each, mean, add, like } = UNITS[unit];
  const expected: Message = { code: 'scenario-figure-expected', like };
  const hint: Message = unit === 'rate' ? expected : { code: 'scenario-figure-expected.or-unit', like };
  const path = Float64Array.from(cellsOf(row).slice(skipColumns), (text, month) => {
    const value = NUMERAL.test(text) ? Number(text) : NaN;
    if (value > each[0] && value <= each[1]) return value;
    throw refusal(place(source, row.number, columnPlace(month + skipColumns)), {
      code: 'scenario-figure-unreadable',
      text: excerpt(text),
      hint: Number.isNaN(value) ? expected : hint,
    });
  });
  const average = path.reduce((sum, value) => sum + value, 0) / path.length;
  if (!(average >= mean[0] && average <= mean[1]))
    throw refusal(
      place(source, row.number),
      path.length === 0
        ? { code: 'scenario-has-no-months', hint: expected }
        : { code: 'scenario-average-implausible', average: average.toPrecision(3), hint },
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
  if (!grid || !first || isHeader(first)) throw refusal(file.name, { code: 'scenarios-not-found' });
  checkFirstColumn(grid.source, data, options);

  const months = pathIn(grid, first, options).length;
  for await (const rows of batchesOf(grid)) {
    for (const row of rows.filter(({ number }) => number >= first.number)) {
      const path = pathIn(grid, row, options);
      if (path.length !== months)
        throw refusal(place(grid.source, row.number), {
          code: 'scenario-lengths-differ',
          months: path.length,
          row: first.number,
          expected: months,
        });
      yield path;
    }
  }
}
